#pragma once

#include <functional>
#include <map>

#include "engine/sources/tes/references/merged_references.h"
#include "engine/sources/tes/references/stand_in_shapes.h"

namespace overland::tes {

/// The references of one worldspace that are not deleted.
class ReferenceObjects final : public ObjectSet {
 public:
  /// `references` is first called when an object is asked for. `order` must outlive it.
  ReferenceObjects(const LoadOrder& order, FormKey world, std::function<const MergedReferences&()> references)
      : order_(order), world_(world), references_(std::move(references)) {}

  [[nodiscard]] const std::vector<std::string>& kinds() const override;
  [[nodiscard]] uint64_t count() const override { return layout().count; }
  [[nodiscard]] std::vector<PlacedObject> objects_in(const Rect& area, double least_size) const override;
  [[nodiscard]] ObjectFacts describe(const PlacedObject& object) const override;
  [[nodiscard]] ObjectFacts identify(const PlacedObject& object) const override;
  [[nodiscard]] std::shared_ptr<const ObjectModel> model(int number) const override;

 private:
  struct Entry {
    uint32_t number;
    uint16_t plugin;
    uint16_t size;  ///< units; 0 if it is not drawn
  };
  struct ByCell {
    std::map<std::pair<int, int>, std::vector<Entry>> cells;  ///< by (y, x); the largest first
    std::unordered_map<FormKey, BaseLook> looks;
    size_t count = 0;
  };

  [[nodiscard]] const ByCell& layout() const;
  [[nodiscard]] PlacedObject object_of(Entry entry) const;

  const LoadOrder& order_;
  FormKey world_;
  std::function<const MergedReferences&()> references_;
  Lazy<ByCell> layout_;
};

}  // namespace overland::tes
