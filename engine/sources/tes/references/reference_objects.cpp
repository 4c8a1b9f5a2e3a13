#include "engine/sources/tes/references/reference_objects.h"

#include <algorithm>
#include <cmath>

#include <glm/trigonometric.hpp>

namespace overland::tes {
namespace {

ReferenceVersion version_of(const PlacedObject& object) {
  return {static_cast<uint32_t>(object.key), static_cast<int>(object.key >> 32)};
}

double to_hundredths(double number) { return std::round(number * 100) / 100; }

}  // namespace

const std::vector<std::string>& ReferenceObjects::kinds() const {
  static const std::vector<std::string> kKinds{"reference"};
  return kKinds;
}

const ReferenceObjects::ByCell& ReferenceObjects::layout() const {
  return layout_.get([&] {
    const MergedReferences& references = references_();
    ByCell made;
    references.for_each([&](std::span<const ReferenceVersion> versions) {
      const ReferenceVersion winner = versions.back();
      const ReferenceRecord& record = references.record(winner);
      if (record.is(ReferenceRecord::kDeleted) || references.world(winner) != world_) return;
      double size = 0;
      if (!record.is(ReferenceRecord::kTrigger) && references.is_there(winner)) {
        const auto [entry, is_new] = made.looks.try_emplace(references.base_key(winner));
        BaseLook& look = entry->second;
        if (is_new && !references.is_unseen(winner))
          look = look_of_base(references.base(winner), references.base_name(winner), references.is_actor(winner));
        const glm::dvec3 extent = (look.bounds.max - look.bounds.min) * double{record.scale};
        if (look.shape >= 0) size = std::clamp(std::ceil(std::max({extent.x, extent.y, extent.z})), 1.0, 65'535.0);
      }
      const glm::ivec2 cell = references.cell(winner);
      made.cells[{cell.y, cell.x}].push_back(
          {winner.number, static_cast<uint16_t>(winner.plugin), static_cast<uint16_t>(size)});
      ++made.count;
    });
    for (auto& [position, entries] : made.cells) {
      std::stable_sort(entries.begin(), entries.end(), [](Entry a, Entry b) { return a.size > b.size; });
      entries.shrink_to_fit();
    }
    return made;
  });
}

PlacedObject ReferenceObjects::object_of(Entry entry) const {
  const MergedReferences& references = references_();
  const ReferenceVersion version{entry.number, entry.plugin};
  const ReferenceRecord& record = references.record(version);
  const double degrees = 90 - glm::degrees(double{record.turn});
  PlacedObject object{.position = references.position(version),
                      .angle = static_cast<float>(degrees - 360 * std::floor(degrees / 360)),
                      .owner_colour = rgb(0x6C7C98),
                      .key = uint64_t{entry.plugin} << 32 | entry.number};
  if (entry.size > 0) fit_stand_in(layout().looks.at(references.base_key(version)), record, object);
  return object;
}

std::vector<PlacedObject> ReferenceObjects::objects_in(const Rect& area, double least_size) const {
  constexpr double kFarthest = 2e9;
  // A far chunk covers tens of thousands, and those of a pixel or two would not be drawn.
  constexpr double kLeastPixels = 2;
  const MergedReferences& references = references_();
  const glm::ivec2 first = references.cell_at(glm::clamp(area.min, -kFarthest, kFarthest));
  const glm::ivec2 last = references.cell_at(glm::clamp(area.max, -kFarthest, kFarthest));
  const auto& cells = layout().cells;
  std::vector<PlacedObject> found;
  for (auto cell = cells.lower_bound({first.y, first.x}); cell != cells.end() && cell->first.first <= last.y;) {
    const auto [y, x] = cell->first;
    if (x < first.x || x > last.x) {
      cell = cells.lower_bound({x < first.x ? y : y + 1, first.x});
      continue;
    }
    for (const Entry entry : (cell++)->second) {
      if (entry.size < kLeastPixels * least_size) break;
      if (area.contains(glm::dvec3(references.position({entry.number, entry.plugin}))))
        found.push_back(object_of(entry));
    }
  }
  return found;
}

ObjectFacts ReferenceObjects::identify(const PlacedObject& object) const {
  return {references_().base_id(version_of(object)), references_().base_name(version_of(object))};
}

ObjectFacts ReferenceObjects::describe(const PlacedObject& object) const {
  const MergedReferences& references = references_();
  const ReferenceVersion version = version_of(object);
  const ReferenceRecord& record = references.record(version);
  const auto degrees = [](int16_t tilt) {
    return to_hundredths(glm::degrees(tilt / double{ReferenceRecord::kTiltsPerRadian}));
  };
  ObjectFacts facts = identify(object);
  facts.serial = static_cast<int64_t>(references.key(version) & kOwnIdMask);
  facts.details = {{"scale", std::round(record.scale * 1000.0) / 1000},
                   {"height", to_hundredths(record.position[2])},
                   {"tilt", Value::List{degrees(record.tilt[0]), degrees(record.tilt[1])}},
                   {"enabled", references.is_there(version)}};
  // Two versions of a mod often differ in their files' names.
  const FormKey base_key = references.base_key(version);
  facts.type = (base_key & kNamedRecord) != 0 ? base_key : (base_key & kOwnIdMask) + 1;
  facts.context = {{"reference", describe_key(order_.owner_names, references.key(version))},
                   {"plugin", order_.plugins[version.plugin].name}};
  if (const FormKey parent = references.enable_parent(version); parent != 0)
    facts.context.push_back({"enable_parent", describe_key(order_.owner_names, parent)});
  if (const BaseRecord* base = references.base(version)) {
    facts.context.push_back({"type", base->type});
    if (!base->model.empty()) facts.context.push_back({"model", base->model});
  }
  return facts;
}

std::shared_ptr<const ObjectModel> ReferenceObjects::model(int number) const {
  return std::make_shared<const ObjectModel>(make_stand_in(number));
}

}  // namespace overland::tes
