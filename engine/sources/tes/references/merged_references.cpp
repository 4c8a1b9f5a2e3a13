#include "engine/sources/tes/references/merged_references.h"

#include <algorithm>
#include <unordered_set>

#include <glm/common.hpp>

#include "engine/support/digest.h"
#include "formats/folder.h"
#include "formats/tes/land.h"
#include "formats/text/text.h"

namespace overland::tes {

MergedReferences::MergedReferences(const LoadOrder& order)
    : order_(order), is_morrowind_(order.game() == Game::kMorrowind) {
  std::unordered_set<uint32_t> owners;
  for (int plugin = 0; plugin < std::ssize(order.plugins); ++plugin)
    take_plugin(plugin, owners.insert(order.plugins[plugin].owners.back()).second);
  if (!shared_.empty() || !parents_.empty()) find_originals();
}

/// Only overrides and enable parents get into tables: nearly all references are neither.
void MergedReferences::take_plugin(int plugin, bool is_first_of_its_name) {
  const Plugin& source = order_.plugins[plugin];
  const ObjectIndex& objects = *objects_.emplace_back(&source.file->objects());
  if (!objects.fault.empty()) faults_.push_back(objects.fault + "; some of its objects are missing");
  for (const BaseRecord& base : objects.bases)
    bases_[is_morrowind_ ? key_of_name(base.editor_id) : source.key_of(base.id)] = &base;
  std::vector<FormKey>& name_keys = name_keys_.emplace_back(objects.base_names.size());
  std::transform(objects.base_names.begin(), objects.base_names.end(), name_keys.begin(), key_of_name);
  std::vector<bool>& is_shared = is_shared_.emplace_back(objects.references.size());
  ReferenceVersion version{0, plugin};
  for (const ReferenceRecord& reference : objects.references) {
    if (!is_morrowind_ && reference.link != 0) parents_.try_emplace(source.key_of(reference.link));
    if (!is_first_of_its_name || reference.id >> 24 < source.header.masters.size()) {
      const auto [entry, is_new] = shared_numbers_.try_emplace(identity(version), shared_.size());
      (is_new ? shared_.emplace_back() : shared_[entry->second]).push_back(version);
      is_shared[version.number] = true;
    }
    ++version.number;
  }
}

void MergedReferences::find_originals() {
  for (int plugin = 0; plugin < std::ssize(objects_); ++plugin) {
    for (ReferenceVersion version{0, plugin}; version.number < is_shared_[plugin].size(); ++version.number) {
      const uint64_t own = identity(version);
      if (const auto parent = parents_.find(own); parent != parents_.end()) parent->second = version;
      if (is_shared_[plugin][version.number]) continue;
      const auto found = shared_numbers_.find(own);
      if (found == shared_numbers_.end()) continue;
      std::vector<ReferenceVersion>& versions = shared_[found->second];
      versions.insert(
          std::find_if(versions.begin(), versions.end(), [&](ReferenceVersion each) { return each.plugin > plugin; }),
          version);
      is_shared_[plugin][version.number] = true;
    }
  }
}

uint64_t MergedReferences::identity(ReferenceVersion version) const {
  return is_morrowind_ ? Digest().add(key(version), record(version).link).value() : key(version);
}

glm::vec3 MergedReferences::position(ReferenceVersion version) const {
  const std::array<float, 3>& stored = record(version).position;
  return {stored[0], stored[1], stored[2]};
}

glm::ivec2 MergedReferences::cell_at(glm::dvec2 position) const {
  return glm::floor(position / (kVertexSpacing * (land_side(is_morrowind_) - 1)));
}

FormKey MergedReferences::key(ReferenceVersion version) const {
  return order_.plugins[version.plugin].key_of(record(version).id);
}

FormKey MergedReferences::world(ReferenceVersion version) const {
  return order_.plugins[version.plugin].key_of(objects_[version.plugin]->worlds[record(version).world]);
}

FormKey MergedReferences::enable_parent(ReferenceVersion version) const {
  return is_morrowind_ ? 0 : order_.plugins[version.plugin].key_of(record(version).link);
}

FormKey MergedReferences::base_key(ReferenceVersion version) const {
  const uint32_t base = record(version).base;
  return is_morrowind_ ? name_keys_[version.plugin].at(base) : order_.plugins[version.plugin].key_of(base);
}

const BaseRecord* MergedReferences::base(ReferenceVersion version) const {
  const auto found = bases_.find(base_key(version));
  return found != bases_.end() ? found->second : nullptr;
}

std::string MergedReferences::base_id(ReferenceVersion version) const {
  return is_morrowind_ ? objects_[version.plugin]->base_names.at(record(version).base)
                       : describe_key(order_.owner_names, base_key(version));
}

std::string MergedReferences::base_name(ReferenceVersion version) const {
  const BaseRecord* known = base(version);
  return known != nullptr && !known->editor_id.empty() ? known->editor_id : base_id(version);
}

bool MergedReferences::is_there(ReferenceVersion version) const {
  constexpr uint32_t kPlayer = 0x14;
  constexpr int kLongestChain = 64;
  bool is_opposite = false;
  for (int step = 0; step < kLongestChain; ++step) {
    const ReferenceRecord& own = record(version);
    if (own.is(ReferenceRecord::kDeleted)) return is_opposite;
    const auto parent = parents_.find(enable_parent(version));
    if (parent == parents_.end()) break;
    if (own.link == kPlayer) return is_opposite == own.is(ReferenceRecord::kOpposesParent);
    const std::optional<ReferenceVersion>& loaded = parent->second;
    if (!loaded) break;
    is_opposite = is_opposite != own.is(ReferenceRecord::kOpposesParent);
    version = *loaded;
  }
  return is_opposite == record(version).is(ReferenceRecord::kDisabled);
}

bool MergedReferences::is_actor(ReferenceVersion version) const {
  if (record(version).is(ReferenceRecord::kActor)) return true;
  const BaseRecord* known = base(version);
  return known != nullptr && (known->type == "NPC_" || known->type == "CREA" || known->type == "LEVC" ||
                              known->type == "LVLC" || known->type == "LVLN");
}

bool MergedReferences::is_unseen(ReferenceVersion version) const {
  if (record(version).is(ReferenceRecord::kTrigger)) return true;
  if (is_actor(version)) return false;
  if (const BaseRecord* known = base(version)) {
    const std::string path = folded_path(known->model);
    const std::string_view name = std::string_view(path).substr(path.rfind('/') + 1);
    return name.empty() || name.starts_with("marker") || name.starts_with("editormarker");
  }
  if (is_morrowind_) return lower_case(base_id(version)).ends_with("marker");
  constexpr std::array<uint32_t, 5> kMarkers{0x10, 0x21, 0x32, 0x34, 0x3B};
  return std::count(kMarkers.begin(), kMarkers.end(), record(version).base) > 0;
}

}  // namespace overland::tes
