#pragma once

#include <span>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "engine/sources/tes/load_order.h"

namespace overland::tes {

/// One plugin's record of a reference.
struct ReferenceVersion {
  uint32_t number = 0;  ///< in its `ObjectIndex`
  int plugin = 0;
};

/// What a load order places outdoors, in all worldspaces. Thread-safe.
class MergedReferences {
 public:
  /// Reads the objects of every plugin. `order` must outlive it.
  explicit MergedReferences(const LoadOrder& order);

  /// Visits each reference with its versions, of which the last wins.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (int plugin = 0; plugin < std::ssize(objects_); ++plugin) {
      for (uint32_t number = 0; number < is_shared_[plugin].size(); ++number) {
        const ReferenceVersion only{number, plugin};
        if (!is_shared_[plugin][number]) visit(std::span(&only, 1));
      }
    }
    for (const std::vector<ReferenceVersion>& versions : shared_) visit(std::span(versions));
  }

  [[nodiscard]] const ReferenceRecord& record(ReferenceVersion version) const {
    return objects_[version.plugin]->references[version.number];
  }
  [[nodiscard]] glm::vec3 position(ReferenceVersion version) const;
  /// By its position, since the group that stores it need not be its cell's.
  [[nodiscard]] glm::ivec2 cell(ReferenceVersion version) const { return cell_at(position(version)); }
  [[nodiscard]] glm::ivec2 cell_at(glm::dvec2 position) const;
  [[nodiscard]] FormKey key(ReferenceVersion version) const;
  [[nodiscard]] FormKey world(ReferenceVersion version) const;
  /// 0 if it has none.
  [[nodiscard]] FormKey enable_parent(ReferenceVersion version) const;
  [[nodiscard]] FormKey base_key(ReferenceVersion version) const;
  /// Null if the plugin that has it is not loaded.
  [[nodiscard]] const BaseRecord* base(ReferenceVersion version) const;
  /// Such as "Skyrim.esm:000900"; in Morrowind the base's name as it is written.
  [[nodiscard]] std::string base_id(ReferenceVersion version) const;
  /// Its editor id, or else `base_id`.
  [[nodiscard]] std::string base_name(ReferenceVersion version) const;

  /// When a game starts. Scripts switch references later, which no file tells.
  [[nodiscard]] bool is_there(ReferenceVersion version) const;
  [[nodiscard]] bool is_actor(ReferenceVersion version) const;
  /// A marker, a trigger, or something whose base has no model.
  [[nodiscard]] bool is_unseen(ReferenceVersion version) const;

  /// Of the plugins of which some records could not be read.
  [[nodiscard]] const Warnings& faults() const { return faults_; }

 private:
  [[nodiscard]] uint64_t identity(ReferenceVersion version) const;
  void take_plugin(int plugin, bool is_first_of_its_name);
  void find_originals();

  const LoadOrder& order_;
  bool is_morrowind_;
  std::vector<const ObjectIndex*> objects_;            ///< by plugin, like the next two
  std::vector<std::vector<bool>> is_shared_;           ///< whether a record is among `shared_`
  std::vector<std::vector<FormKey>> name_keys_;        ///< of its `base_names`
  std::vector<std::vector<ReferenceVersion>> shared_;  ///< those that are overridden
  std::unordered_map<uint64_t, size_t> shared_numbers_;
  std::unordered_map<FormKey, std::optional<ReferenceVersion>> parents_;
  std::unordered_map<FormKey, const BaseRecord*> bases_;
  Warnings faults_;
};

}  // namespace overland::tes
