#include "engine/sources/tes/load_order.h"

#include <fmt/core.h>

namespace overland::tes {

FormKey Plugin::key_of(uint32_t stored_id) const {
  if (stored_id == 0) return 0;
  return FormKey{owners[std::min<size_t>(stored_id >> 24, owners.size() - 1)] + 1} << 32 | (stored_id & kOwnIdMask);
}

FormKey Plugin::texture_key(uint32_t stored_id) const {
  if (header.game != Game::kMorrowind || stored_id == 0) return key_of(stored_id);
  // Morrowind numbers textures within each file.
  return file->named_texture(stored_id).value_or(key_of(stored_id | ~kOwnIdMask));
}

std::string describe_key(const std::vector<std::string>& owner_names, FormKey key) {
  if ((key & kNamedRecord) != 0) return fmt::format("{:X}", key);
  return key == 0 ? "default" : fmt::format("{}:{:06X}", owner_names.at((key >> 32) - 1), key & kOwnIdMask);
}

}  // namespace overland::tes
