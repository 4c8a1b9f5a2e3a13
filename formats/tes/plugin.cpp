#include "formats/tes/plugin.h"

#include <cmath>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/progress_scope.h"
#include "formats/tes/plugin_reader.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

constexpr uint32_t kMasterFlag = 0x1;
constexpr uint32_t kLightFlag = 0x200;
constexpr uint32_t kPartialFlag = 0x4000;
constexpr size_t kMaxMasters = 255;

enum GroupKind : uint8_t {
  kTop = 0,
  kWorldChildren = 1,
  kBlock = 4,
  kSubBlock = 5,
  kCellChildren = 6,
  kTemporaryChildren = 9
};

/// Heights that are absurd or not numbers mean "not set".
std::optional<float> stated_height(float value) { return std::abs(value) < 1e9F ? std::optional(value) : std::nullopt; }

bool has_master(const std::vector<std::string>& masters, std::string_view name) {
  return std::any_of(masters.begin(), masters.end(),
                     [&](const std::string& master) { return equal_ignoring_case(master, name); });
}

bool is_starfields(float version, const PluginHeader& header) {
  constexpr int kLeastFormVersion = 500;  // Fallout 4 has 131
  return has_master(header.masters, "Starfield.esm") ||
         (header.form_version >= kLeastFormVersion && header.form_version < 2 * kLeastFormVersion) || version == 0.96F;
}

Game guess_game(const PluginReader& reader, float version, int form_version, const std::vector<std::string>& masters) {
  const auto depends_on = [&](std::string_view name) { return has_master(masters, name); };
  if (reader.is_morrowind()) return Game::kMorrowind;
  if (reader.is_oblivion()) return Game::kOblivion;
  if (depends_on("Skyrim.esm")) return Game::kSkyrim;
  if (depends_on("Fallout4.esm") || form_version > 100) return Game::kFallout4;
  if (depends_on("FalloutNV.esm") || (version > 1.3F && version < 1.4F)) return Game::kNewVegas;
  return depends_on("Fallout3.esm") || (version < 1 && form_version >= 1 && form_version <= 15) ? Game::kFallout3
                                                                                                : Game::kSkyrim;
}

PluginHeader read_header(PluginReader& reader) {
  const RecordHead head = reader.head_at(0, reader.file().size());
  PluginHeader header;
  float version = 0;
  Subrecords fields = reader.fields_of(head);
  while (std::optional<Subrecord> field = fields.next()) {
    if (field->type == "HEDR") version = field->data.f32();
    if (field->type == "MAST") header.masters.push_back(text_of(*field));
    if (header.masters.size() > kMaxMasters) field->data.fail(fmt::format("has more than {} masters", kMaxMasters));
  }
  header.is_master = (head.flags & kMasterFlag) != 0;
  header.is_light = (head.flags & kLightFlag) != 0;
  header.form_version = head.form_version;
  if (is_starfields(version, header))
    throw InputError(reader.file().name(), "is a Starfield plugin, which is not supported");
  header.game = guess_game(reader, version, head.form_version, header.masters);
  return header;
}

class Indexer {
 public:
  Indexer(PluginReader& reader, PluginIndex& index) : reader_(reader), index_(index) {}

  void run() {
    reader_.each_in(0, reader_.file().size(), [&](const RecordHead& top) {
      if (!is_group(top, kTop)) return;
      const std::string_view label(reinterpret_cast<const char*>(&top.flags), sizeof top.flags);
      if (is_base_type(label) && top.body < top.end) index_.base_runs.push_back({top.body, top.end});
      if (label != "WRLD" && label != "LTEX" && label != "TXST") return;
      reader_.each_in(top.body, top.end, [&](const RecordHead& head) {
        if (head.type == "WRLD") read_world(head);
        if (head.type == "LTEX" || head.type == "TXST") read_texture(head);
        if (is_group(head, kWorldChildren)) read_world_children(head);
      });
    });
  }

 private:
  static bool is_group(const RecordHead& head, GroupKind kind) { return head.type == "GRUP" && head.id == kind; }
  [[nodiscard]] bool is_partial(const RecordHead& head) const {
    return !reader_.is_oblivion() && (head.flags & kPartialFlag) != 0;
  }

  void read_world(const RecordHead& head) {
    constexpr uint8_t kUsesParentsLand = 0x01;
    constexpr uint8_t kUsesParentsWater = 0x08;
    WorldRecord& world = index_.worlds.emplace_back();
    world.id = head.id;
    world.is_deleted = (head.flags & kDeletedFlag) != 0;
    world.is_partial = is_partial(head);
    uint8_t borrowed = reader_.is_oblivion() ? kUsesParentsLand | kUsesParentsWater : 0;
    Subrecords fields = reader_.fields_of(head);
    while (std::optional<Subrecord> field = fields.next()) {
      if (field->type == "EDID") world.editor_id = text_of(*field);
      if (field->type == "NAM2" && field->data.size() == 4) world.water_type = field->data.u32();
      if (field->type == "WNAM") world.parent = field->data.u32();
      if (field->type == "PNAM") borrowed = field->data.u8();
      if (field->type == "DNAM") {
        world.land_height = stated_height(field->data.f32()).value_or(world.land_height);
        world.water_height = stated_height(field->data.f32()).value_or(world.water_height);
      }
    }
    world.uses_parents_land = world.parent != 0 && (borrowed & kUsesParentsLand) != 0;
    world.uses_parents_water = world.parent != 0 && (borrowed & kUsesParentsWater) != 0;
  }

  void read_texture(const RecordHead& head) {
    TextureRecord& texture = index_.textures.emplace_back();
    texture.id = head.id;
    texture.is_land_texture = head.type == "LTEX";
    Subrecords fields = reader_.fields_of(head);
    while (std::optional<Subrecord> field = fields.next()) {
      if (field->type == "EDID") texture.editor_id = text_of(*field);
      if (field->type == "ICON" && reader_.is_oblivion()) texture.path = "landscape/" + text_of(*field);
      if (field->type == "TX00") texture.path = text_of(*field);
      if (field->type == "MNAM" && head.type == "TXST") texture.material = text_of(*field);
      if (field->type == "TNAM") texture.texture_set = field->data.u32();
    }
  }

  /// The persistent cell lies directly in this group. It also claims (0, 0) but has no land, only references.
  void read_world_children(const RecordHead& world) {
    reader_.each_in(world.body, world.end, [&](const RecordHead& block) {
      if (is_group(block, kCellChildren)) index_.reference_runs.push_back({block.body, block.end, world.flags});
      if (!is_group(block, kBlock)) return;
      ProgressScope::report(static_cast<double>(block.body), static_cast<double>(reader_.file().size()));
      reader_.each_in(block.body, block.end, [&](const RecordHead& sub_block) {
        if (!is_group(sub_block, kSubBlock)) return;
        reader_.each_in(sub_block.body, sub_block.end, [&](const RecordHead& head) {
          if (head.type == "CELL") read_cell(head, world.flags);
          if (is_group(head, kCellChildren)) read_cell_children(head, world.flags);
        });
      });
    });
  }

  CellRecord& add_cell(uint32_t world, uint32_t id) {
    if (index_.cells.size() == limits::kPluginCells)
      throw InputError(reader_.file().name(), "has more than " + grouped(limits::kPluginCells) + " cells");
    CellRecord& cell = index_.cells.emplace_back();
    cell.world = world;
    cell.id = id;
    return cell;
  }

  void read_cell(const RecordHead& head, uint32_t world) {
    constexpr uint8_t kHasWater = 0x02;
    constexpr uint8_t kOblivionHidesLand = 0x08;
    CellRecord& cell = add_cell(world, head.id);
    cell.is_deleted = (head.flags & kDeletedFlag) != 0;
    cell.describes_cell = !is_partial(head);
    Subrecords fields = reader_.fields_of(head);
    while (std::optional<Subrecord> field = fields.next()) {
      ByteReader& data = field->data;
      if (field->type == "EDID") cell.editor_id = text_of(*field);
      if (field->type == "XCWT" && data.size() == 4) cell.water_type = data.u32();
      if (field->type == "XCLW") cell.water_height = stated_height(data.f32());
      if (field->type == "DATA") {
        cell.has_water = (data.at(0).u8() & kHasWater) != 0;
        if (reader_.is_oblivion() && (data.u8() & kOblivionHidesLand) != 0) cell.hidden_quadrants = kAllQuadrants;
      } else if (field->type == "XCLC") {
        cell.position = std::pair{data.at(0).i32(), data.at(4).i32()};
        if (data.size() > 8) cell.hidden_quadrants = data.at(8).u8() & kAllQuadrants;  // the next three bytes are junk
      }
    }
  }

  void read_cell_children(const RecordHead& children, uint32_t world) {
    const bool follows_cell = !index_.cells.empty() && index_.cells.back().id == children.flags;
    const RecordRun run{children.body, children.end, world, follows_cell ? index_.cells.back().position : std::nullopt};
    bool has_more_than_land = false;
    reader_.each_in(children.body, children.end, [&](const RecordHead& group) {
      has_more_than_land |= !is_group(group, kTemporaryChildren);
      if (!is_group(group, kTemporaryChildren)) return;
      reader_.each_in(group.body, group.end, [&](const RecordHead& head) {
        has_more_than_land |= head.type != "LAND";
        if (head.type != "LAND") return;
        if (index_.cells.empty() || index_.cells.back().id != children.flags)
          add_cell(world, children.flags).describes_cell = false;
        std::optional<LandRecord>& land = index_.cells.back().land;
        const bool is_deleted = (head.flags & kDeletedFlag) != 0;
        if (is_deleted && land) return;  // a plugin may delete one record and add another
        const RecordPlace place = reader_.place_of(head);
        const bool states_size = place.is_compressed && place.size >= 4;
        land = LandRecord{
            place, is_deleted, states_size ? ByteReader(reader_.bytes_at(place.offset, 4), {}).u32() : place.size, {}};
      });
    });
    if (has_more_than_land) index_.reference_runs.push_back(run);
  }

  PluginReader& reader_;
  PluginIndex& index_;
};

}  // namespace

PluginHeader read_plugin_header(const InputFile& file) {
  PluginReader reader(file);
  return read_header(reader);
}

PluginIndex index_plugin(const InputFile& file) {
  const auto held = file.hold();
  PluginReader reader(file);
  PluginIndex index;
  index.header = read_header(reader);
  reader.is_morrowind() ? index_morrowind(reader, index) : Indexer(reader, index).run();
  index.bad_checksums = reader.bad_checksums();
  return index;
}

}  // namespace overland::tes
