#pragma once

#include <array>

#include "engine/terrain/reviewer.h"
#include "engine/tools/diff/diff.h"

namespace overland {

struct ObjectChange {
  enum class Status : uint8_t { kAdded, kRemoved, kMoved, kChanged };
  /// By `Status`.
  static constexpr std::array<const char*, 4> kStatusNames{"added", "removed", "moved", "changed"};

  Status status = Status::kAdded;
  std::string kind;
  std::string id;
  std::string name;
  glm::dvec3 at{0};                    ///< in the new version, unless it was removed
  glm::dvec3 from{0};                  ///< in the old one, unless it was added
  std::vector<std::string> aspects{};  ///< what else differs, such as "gold 12500 to 9000"
  Topic topic{};

  [[nodiscard]] const char* status_name() const { return kStatusNames.at(static_cast<size_t>(status)); }
  /// One line for people.
  [[nodiscard]] std::string describe() const;
};

/// From south to north. An object that only follows the ground up or down has not moved. Nothing if either world has
/// no objects to compare, as a terrain file that lies alone. Of a crowd, only those in the `changed` patches are
/// compared.
std::vector<ObjectChange> diff_objects(const Source& old_world, const Source& new_world,
                                       std::span<const Difference> changed = {});

}  // namespace overland
