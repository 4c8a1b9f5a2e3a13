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

}  // namespace

Record describe_vertex(const LoadOrder& order, LandGrid land, const LandGrid::Spot& spot,
                       const std::function<std::optional<int>(FormKey)>& picture_of) {
  const CellEntry& entry = land.worldspace().cells[spot.cell];
  const Plugin& plugin = order.plugins[entry.plugin];
  const Cell& cell = land.cell(spot.cell);
  const Land& stored = cell.land;
  const int x = spot.vertex.x;
  const int y = spot.vertex.y;
  // Inside a compressed record there is no place in the file to point to, other than the record's own.
  const auto origin = [&](size_t grid_offset, size_t bytes_each) {
    const size_t inner = grid_offset + (static_cast<size_t>(y) * stored.heights.width() + x) * bytes_each;
    const RecordPlace& place = entry.land.place;
    return place.is_compressed ? Origin{plugin.path.string(), place.offset, fmt::format("byte {} once inflated", inner)}
                               : Origin{plugin.path.string(), place.offset + inner};
  };
  const auto field = [&](const char* name, bool is_stored, const auto& value, size_t grid_offset, size_t bytes_each) {
    return is_stored ? Field{name, value(), origin(grid_offset, bytes_each)} : Field{name, {}};
  };
  const NameTexture texture = [&](uint32_t id) {
    const FormKey key = texture_key(plugin, id);
    return Field{"texture", texture_name(order, land.worldspace(), key), std::nullopt, picture_of(key)};
  };
  Value::List overridden;
  for (const int loser : entry.overridden) overridden.emplace_back(order.plugins[loser].name);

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
      {"plugin", plugin.name, Origin{plugin.path.string(), entry.land.place.offset}},
      {"overrides", overridden},
  };
  if (!entry.editor_id.empty()) record.push_back({"editor_id", entry.editor_id});
  if (entry.hidden_quadrants != 0) record.push_back({"hidden_quadrants", entry.hidden_quadrants});
  if (plugin.header.game == Game::kMorrowind) {
    record.push_back(texture(entry.land.squares.empty() ? 0 : entry.land.squares.clamped(x / 4, y / 4)));
  } else {
    record.push_back({"quadrants", describe_quadrants(stored, spot.vertex, texture)});
  }
  return record;
}

}  // namespace overland::tes
