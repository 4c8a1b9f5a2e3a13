#include "engine/sources/tes/land_inspector.h"

#include <fmt/core.h>

#include "engine/sources/tes/land_textures.h"

namespace overland::tes {
namespace {

using NameTexture = std::function<Field(uint32_t stored_id)>;

/// The layers of every quadrant that has the vertex: one, two on a border, or all four in the middle.
Value::List describe_quadrants(const Land& land, glm::ivec2 vertex, const NameTexture& texture) {
  Value::List quadrants;
  for (int number = 0; number < 4; ++number) {
    const glm::ivec2 within = vertex - glm::ivec2(number & 1, number >> 1) * (kQuadrantSide - 1);
    if (glm::clamp(within, 0, kQuadrantSide - 1) != within) continue;
    Value::List layers;
    float sum = 0;
    for (const AlphaLayer& layer : land.quadrants[number].layers) {
      const auto found = std::find_if(layer.opacities.begin(), layer.opacities.end(), [&](const Opacity& each) {
        return each.position == within.y * kQuadrantSide + within.x;
      });
      const float opacity = found != layer.opacities.end() ? found->value : 0;
      layers.emplace_back(Record{texture(layer.texture), {"opacity", opacity}});
      sum += opacity;
    }
    layers.insert(layers.begin(), Record{texture(land.quadrants[number].base), {"opacity", std::max(1 - sum, 0.0F)}});
    quadrants.emplace_back(Record{{"quadrant", number}, {"layers", layers}});
  }
  return quadrants;
}

std::string describe_change(const Cell& before, const Cell& after) {
  float largest = 0;
  for (size_t i = 0; i < after.land.heights.values().size(); ++i) {
    const float rise = after.land.heights.values()[i] - before.land.heights.values()[i];
    if (std::abs(rise) > std::abs(largest)) largest = rise;
  }
  return largest == 0 ? "same heights" : fmt::format("heights by up to {:+g}", largest);
}

}  // namespace

Record describe_vertex(const LoadOrder& order, const TextureTable& textures, LandGrid land, const LandGrid::Spot& spot,
                       const std::function<std::optional<LayerPaint>(FormKey)>& paint_of) {
  const CellEntry& entry = land.worldspace().cells[spot.cell];
  const Plugin& plugin = order.plugins[entry.plugin];
  const Cell& cell = land.cell(spot.cell);
  const Land& stored = cell.land;
  const int x = spot.vertex.x;
  const int y = spot.vertex.y;
  // Inside a compressed record there is no place in the file to point to, other than the record's own.
  const auto origin = [&](size_t grid_offset, size_t bytes_each) {
    const size_t inner = grid_offset + (static_cast<size_t>(y) * stored.heights.width() + x) * bytes_each;
    const RecordPlace& place = entry.land->place;
    return place.is_compressed
               ? Origin{plugin.file->path().string(), place.offset, fmt::format("byte {} once inflated", inner)}
               : Origin{plugin.file->path().string(), place.offset + inner};
  };
  const auto field = [&](const char* name, bool is_stored, const auto& value, size_t grid_offset, size_t bytes_each) {
    return is_stored ? Field{name, value(), origin(grid_offset, bytes_each)} : Field{name, {}};
  };
  const NameTexture texture = [&](uint32_t id) {
    const FormKey key = plugin.texture_key(id);
    return with_swatch({"texture", texture_name(order, textures, key)}, paint_of(key));
  };
  Value::List overridden;
  for (const LandVersion& version : entry.merged->versions) {
    if (version.plugin != entry.plugin) overridden.emplace_back(order.plugins[version.plugin].name);
  }

  Record record{
      {"x", entry.position.x},
      {"y", entry.position.y},
      {"vertex", Value::List{x, y}},
      {"height", stored.heights(x, y)},
      field(
          "delta", cell.stores_heights, [&] { return stored.deltas(x, y); }, stored.deltas_offset, 1),
      field(
          "normal", !stored.normals.empty(), [&] { return Value::list_of(stored.normals(x, y)); },
          stored.normals_offset, 3),
      field(
          "color", !stored.colours.empty(),
          [&] {
            return Value::List{stored.colours(x, y).r, stored.colours(x, y).g, stored.colours(x, y).b};
          },
          stored.colours_offset, 3),
      {"water_height", entry.water_height},
      {"plugin", plugin.name, Origin{plugin.file->path().string(), entry.land->place.offset}},
      {"overrides", overridden},
  };
  if (!entry.editor_id.empty()) record.push_back({"editor_id", entry.editor_id});
  if (entry.hidden_quadrants != 0) record.push_back({"hidden_quadrants", entry.hidden_quadrants});
  if (plugin.header.game == Game::kMorrowind) {
    record.push_back(texture(entry.land->squares.empty() ? 0 : entry.land->squares.clamped(x / 4, y / 4)));
  } else {
    record.push_back({"quadrants", describe_quadrants(stored, spot.vertex, texture)});
  }
  return record;
}

std::vector<PatchVersion> describe_versions(const LoadOrder& order, const MergedWorld& world, const MergedCell& cell) {
  std::vector<LandVersion> versions = cell.versions;
  std::sort(versions.begin(), versions.end(),
            [](const LandVersion& a, const LandVersion& b) { return a.plugin < b.plugin; });
  std::vector<PatchVersion> described;
  std::optional<Cell> earlier;
  for (const LandVersion& version : versions) {
    const std::string& name = order.plugins[version.plugin].name;
    std::optional<Cell> decoded;
    if (version.land != nullptr) decoded = decode_cell(order, world, cell.position, version);
    described.push_back(
        {name,
         !decoded   ? "deletes the land"
         : !earlier ? "makes the land"
                    : describe_change(*earlier, *decoded),
         &version == &versions.back() ? "" : fmt::format("{} at {},{}", name, cell.position.x, cell.position.y),
         version.plugin == cell.versions.back().plugin, decoded.has_value()});
    earlier = std::move(decoded);
  }
  return described;
}

}  // namespace overland::tes
