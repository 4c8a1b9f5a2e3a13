#include "engine/sources/tes/merged_land.h"

#include <climits>
#include <set>

#include <fmt/core.h>

#include "engine/sources/option.h"
#include "formats/folder.h"
#include "formats/limits.h"
#include "formats/progress_scope.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// A LAND that is smaller than this cannot hold heights.
constexpr uint32_t kLeastSculptedBytes = 1100;

}  // namespace

MergedLand::MergedLand(const LoadOrder& order) : order_(order) {
  std::unordered_map<FormKey, std::pair<int, int>> positions;
  for (int number = 0; number < std::ssize(order.plugins); ++number) {
    const ProgressScope step(number, order.plugins.size());
    if (order.plugins[number].is_groundcover) continue;
    const PluginIndex& index = order.plugins[number].file->index();
    for (const WorldRecord& world : index.worlds) add_world(order.plugins[number], world);
    for (const CellRecord& cell : index.cells) add_cell(number, cell, positions);
  }
  rank_worlds();
  merge_textures();
}

void MergedLand::fail(const std::string& cause) const {
  throw InputError((order_.list.empty() ? order_.plugins.back().file->path() : order_.list).string(), cause);
}

void MergedLand::add_world(const Plugin& plugin, const WorldRecord& record) {
  const FormKey key = plugin.key_of(record.id);
  if (record.is_deleted) {
    worlds_.erase(key);
  } else if (!record.is_partial || !worlds_.contains(key)) {
    worlds_[key].record = record;
    worlds_[key].water_type = plugin.key_of(record.water_type);
    worlds_[key].parent = plugin.key_of(record.parent);
  }
}

void MergedLand::add_cell(int number, const CellRecord& record,
                          std::unordered_map<FormKey, std::pair<int, int>>& positions) {
  const Plugin& plugin = order_.plugins[number];
  // Deleted and partial records need not say where their cell is.
  const FormKey key = plugin.key_of(record.id);
  if (record.position && key != 0) positions[key] = *record.position;
  if (!record.position && !positions.contains(key)) return;
  const auto [x, y] = record.position ? *record.position : positions.at(key);
  if (std::min(x, y) < -limits::kCellCoordinate || std::max(x, y) > limits::kCellCoordinate) {
    if (!record.land) return;
    throw InputError(
        plugin.file->path().string(),
        fmt::format("has land in cell {},{}; the limit is {} from the origin", x, y, limits::kCellCoordinate));
  }
  MergedCell& cell = worlds_[plugin.key_of(record.world)].cells[{y, x}];
  cell.position = {x, y};
  if (record.describes_cell) {
    if (!cell.descriptions.empty() && cell.descriptions.back().plugin == number) cell.descriptions.pop_back();
    cell.descriptions.push_back({number, &record});
  }
  if (!record.land && !record.is_deleted) return;
  if (!cell.versions.empty() && cell.versions.back().plugin == number) cell.versions.pop_back();
  cell.versions.push_back({number, record.is_deleted || record.land->is_deleted ? nullptr : &*record.land});
}

/// A child shows its parent's land, unless none of that is loaded: then its own is more useful than nothing.
const MergedWorld* MergedLand::land_owner_of(FormKey key) const {
  std::set<FormKey> visited;
  const MergedWorld* owner = &worlds_.at(key);
  for (auto world = worlds_.find(key); world != worlds_.end(); world = worlds_.find(world->second.parent)) {
    if (!visited.insert(world->first).second)
      fail("worldspace " + worlds_.at(key).name + " takes its land from parents that form a circle");
    if (world->second.land_count.second > 0) owner = &world->second;
    if (!world->second.record.uses_parents_land) break;
  }
  return owner;
}

void MergedLand::rank_worlds() {
  for (auto& [key, world] : worlds_) {
    world.key = key;
    world.name = world.record.editor_id.empty() ? describe_key(order_.owner_names, key) : world.record.editor_id;
    for (const auto& [position, cell] : world.cells) {
      world.land_count.first += cell.land() != nullptr && cell.land()->body_bytes >= kLeastSculptedBytes ? 1 : 0;
      world.land_count.second += cell.land() != nullptr ? 1 : 0;
    }
    // If it is that of a parent which is not loaded, there is none: a guess could flood the land.
    if (const auto source = worlds_.find(world.record.uses_parents_water ? world.parent : key); source != worlds_.end())
      world.water_height = source->second.record.water_height;
  }
  for (auto& [key, world] : worlds_) {
    world.land_owner = land_owner_of(key);
    if (world.land_owner->land_count.second > 0) ranked_.push_back(&world);
  }
  const auto own_land = [](const MergedWorld* world) {
    return world->land_owner == world ? world->land_count : std::pair<size_t, size_t>();
  };
  std::stable_sort(ranked_.begin(), ranked_.end(),
                   [&](const MergedWorld* a, const MergedWorld* b) { return own_land(a) > own_land(b); });
  if (ranked_.empty()) fail(order_.left_out.empty() ? "holds no land" : "holds no land; " + order_.left_out);
}

void MergedLand::merge_textures() {
  std::map<FormKey, std::pair<const TextureRecord*, FormKey>> records;  // with the key of its texture set
  for (const Plugin& plugin : order_.plugins) {
    if (plugin.is_groundcover) continue;
    for (const TextureRecord& texture : plugin.file->index().textures)
      records[plugin.texture_key(texture.id)] = {&texture, plugin.key_of(texture.texture_set)};
  }
  for (const auto& [key, entry] : records) {
    const auto& [record, set_key] = entry;
    if (!record->is_land_texture) continue;
    const auto set = set_key != 0 ? records.find(set_key) : records.end();
    const TextureRecord& pictures = set != records.end() ? *set->second.first : *record;
    textures_[key] = {record->editor_id, pictures.path, pictures.material};
  }
}

std::vector<std::string> MergedLand::names() const {
  std::vector<std::string> names;
  names.reserve(ranked_.size());
  for (const MergedWorld* world : ranked_) names.push_back(world->name);
  return names;
}

const MergedWorld& MergedLand::named(std::string_view name) const {
  for (const MergedWorld* world : ranked_) {
    if (equal_ignoring_case(name, world->name)) return *world;
  }
  fail(fmt::format("has no worldspace \"{}\" with land{}; it has: {}", name, did_you_mean(name, names()),
                   joined(names())));
}

const MergedWorld& MergedLand::edited_by(std::string_view plugin) const {
  const MergedWorld* best = ranked_[0];
  std::pair<size_t, size_t> most;  // as in `land_count`
  for (const MergedWorld* world : ranked_) {
    std::pair<size_t, size_t> count;
    for (const auto& [position, cell] : world->cells) {
      if (world->land_owner != world || cell.land() == nullptr ||
          order_.plugins[cell.versions.back().plugin].name != plugin)
        continue;
      count.first += cell.land()->body_bytes >= kLeastSculptedBytes ? 1 : 0;
      ++count.second;
    }
    if (count > most) best = world;
    most = std::max(most, count);
  }
  return *best;
}

void MergedLand::show(const MergedWorld& world, std::string_view choice) {
  const size_t at = choice.rfind(" at ");
  const std::vector<std::string_view> numbers = split(at == std::string_view::npos ? "" : choice.substr(at + 4), ',');
  const auto coordinate = [&](size_t axis) {
    return static_cast<int>(
        parse_number_in(numbers.size() == 2 ? numbers[axis] : "", -limits::kCellCoordinate, limits::kCellCoordinate)
            .value_or(INT_MAX));
  };
  for (auto& [key, owner] : worlds_) {
    const auto cell = &owner == world.land_owner ? owner.cells.find({coordinate(1), coordinate(0)}) : owner.cells.end();
    if (cell == owner.cells.end()) continue;
    std::vector<LandVersion>& versions = cell->second.versions;
    const auto chosen = std::find_if(versions.begin(), versions.end(), [&](const LandVersion& version) {
      return version.land != nullptr && path_key(order_.plugins[version.plugin].name) == path_key(choice.substr(0, at));
    });
    if (chosen == versions.end()) break;
    cell->second.is_chosen = true;
    std::rotate(chosen, chosen + 1, versions.end());
    return;
  }
  throw OptionError("--show", choice, "\"PLUGIN at X,Y\" with a plugin that has land in that cell of " + world.name);
}

}  // namespace overland::tes
