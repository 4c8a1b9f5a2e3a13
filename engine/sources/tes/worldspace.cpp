#include "engine/sources/tes/worldspace.h"

#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/text.h"

namespace overland::tes {
namespace {

/// A LAND that is smaller than this cannot hold heights.
constexpr uint32_t kLeastSculptedBytes = 1100;

struct MergedCell {
  CellRecord description;
  std::optional<LandRecord> land;
  std::vector<int> land_plugins;
};

struct MergedWorld {
  WorldRecord record;
  FormKey parent = 0;
  std::map<std::pair<int, int>, MergedCell> cells;  ///< by (y, x), never by form id: a new id may replace a cell

  /// Cells that may store heights, and all that have land.
  [[nodiscard]] std::pair<size_t, size_t> land_count() const {
    std::pair<size_t, size_t> count;
    for (const auto& [position, cell] : cells) {
      count.first += cell.land && cell.land->body_bytes >= kLeastSculptedBytes ? 1 : 0;
      count.second += cell.land ? 1 : 0;
    }
    return count;
  }
};

class Merger {
 public:
  explicit Merger(const LoadOrder& order) : order_(order) {
    for (int number = 0; number < std::ssize(order.plugins); ++number) {
      const Plugin& plugin = order.plugins[number];
      PluginIndex index = index_plugin(InputFile(plugin.path));
      for (const WorldRecord& world : index.worlds) add_world(plugin, world);
      for (CellRecord& cell : index.cells) add_cell(number, std::move(cell));
      for (const TextureRecord& texture : index.textures)
        textures_[texture_key(plugin, texture.id)] = {texture, plugin.key_of(texture.texture_set)};
    }
  }

  Worldspace extract(const std::string& wanted) {
    std::vector<std::pair<std::pair<size_t, size_t>, FormKey>> ranked;
    for (const auto& [key, world] : worlds_) {
      if (worlds_.at(land_owner(key)).land_count().second > 0)
        ranked.emplace_back(land_owner(key) == key ? world.land_count() : std::pair<size_t, size_t>(), key);
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    Worldspace result;
    std::optional<FormKey> chosen;
    for (const auto& [count, key] : ranked) {
      result.all_names.push_back(name_of(key));
      if (!chosen && (wanted.empty() || equal_ignoring_case(wanted, name_of(key)))) chosen = key;
    }
    if (ranked.empty()) fail("holds no land");
    if (!chosen) fail(fmt::format("has no worldspace \"{}\" with land; it has: {}", wanted, joined(result.all_names)));
    result.name = name_of(*chosen);
    if (land_owner(*chosen) != *chosen) result.land_from = name_of(land_owner(*chosen));
    take_cells(worlds_.at(land_owner(*chosen)), result);
    take_textures(result);
    return result;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { throw InputError(order_.plugins.back().path.string(), cause); }

  [[nodiscard]] std::string name_of(FormKey key) const {
    const std::string& editor_id = worlds_.at(key).record.editor_id;
    return editor_id.empty() ? order_.describe(key) : editor_id;
  }

  /// A child shows its parent's land, unless none of that is loaded: then its own is more useful than nothing.
  [[nodiscard]] FormKey land_owner(FormKey key) const {
    std::set<FormKey> visited;
    FormKey owner = key;
    for (auto world = worlds_.find(key); world != worlds_.end(); world = worlds_.find(world->second.parent)) {
      if (!visited.insert(world->first).second)
        fail("worldspace " + name_of(key) + " takes its land from parents that form a circle");
      if (world->second.land_count().second > 0) owner = world->first;
      if (!world->second.record.uses_parents_land) break;
    }
    return owner;
  }

  void add_world(const Plugin& plugin, const WorldRecord& record) {
    const FormKey key = plugin.key_of(record.id);
    if (record.is_deleted) {
      worlds_.erase(key);
    } else if (!record.is_partial || !worlds_.contains(key)) {
      worlds_[key].record = record;
      worlds_[key].parent = plugin.key_of(record.parent);
    }
  }

  void add_cell(int number, CellRecord record) {
    const Plugin& plugin = order_.plugins[number];
    // Deleted and partial records need not say where their cell is.
    const FormKey key = plugin.key_of(record.id);
    if (record.position && key != 0) positions_[key] = *record.position;
    if (!record.position && !positions_.contains(key)) return;
    const auto [x, y] = record.position ? *record.position : positions_.at(key);
    if (std::min(x, y) < -limits::kCellCoordinate || std::max(x, y) > limits::kCellCoordinate) {
      if (!record.land) return;
      throw InputError(plugin.path.string(), fmt::format("has land in cell {},{}; the limit is {} from the origin", x,
                                                         y, limits::kCellCoordinate));
    }
    MergedCell& cell = worlds_[plugin.key_of(record.world)].cells[{y, x}];
    if (record.land) {
      cell.land_plugins.push_back(number);
      cell.land = std::exchange(record.land, std::nullopt);
    }
    if (record.is_deleted || (cell.land && cell.land->is_deleted)) cell.land.reset();
    if (record.describes_cell) cell.description = std::move(record);
  }

  /// Nothing if it is the parent's and the parent is not loaded: a guess could flood the land.
  [[nodiscard]] std::optional<float> default_water(const MergedWorld& world) const {
    if (!world.record.uses_parents_water) return world.record.water_height;
    const auto parent = worlds_.find(world.parent);
    return parent != worlds_.end() ? std::optional(parent->second.record.water_height) : std::nullopt;
  }

  void take_cells(MergedWorld& world, Worldspace& result) const {
    result.land_height = world.record.land_height;
    result.files.resize(order_.plugins.size());
    for (auto& [position, cell] : world.cells) {
      if (!cell.land) continue;
      const CellRecord& description = cell.description;
      const int winner = cell.land_plugins.back();
      cell.land_plugins.pop_back();
      if (!result.files[winner])
        result.files[winner] = std::make_unique<InputFile>(order_.plugins[winner].path, InputFile::Use::kStreamed);
      result.cell_numbers[packed({position.second, position.first})] = static_cast<int>(result.cells.size());
      result.cells.push_back({{position.second, position.first},
                              winner,
                              std::move(cell.land_plugins),
                              std::move(*cell.land),
                              description.editor_id,
                              !description.has_water     ? std::nullopt
                              : description.water_height ? description.water_height
                                                         : default_water(world),
                              description.hidden_quadrants});
    }
  }

  void take_textures(Worldspace& result) const {
    for (const auto& [key, entry] : textures_) {
      const auto& [record, set_key] = entry;
      if (!record.is_land_texture) continue;
      const auto set = textures_.find(set_key);
      result.textures[key] = {record.editor_id,
                              set_key != 0 && set != textures_.end() ? set->second.first.path : record.path};
    }
  }

  const LoadOrder& order_;
  std::map<FormKey, MergedWorld> worlds_;
  std::unordered_map<FormKey, std::pair<int, int>> positions_;
  std::map<FormKey, std::pair<TextureRecord, FormKey>> textures_;
};

}  // namespace

Worldspace merge_worldspace(const LoadOrder& order, const std::string& wanted) { return Merger(order).extract(wanted); }

FormKey texture_key(const Plugin& plugin, uint32_t stored_id) {
  constexpr uint32_t kOwnPlugin = 0xFF000000;
  // Morrowind numbers textures within each file.
  return plugin.key_of(plugin.header.game == Game::kMorrowind && stored_id != 0 ? stored_id | kOwnPlugin : stored_id);
}

}  // namespace overland::tes
