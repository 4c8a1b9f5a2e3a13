#include "formats/tes/references.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/tes/plugin_reader.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

constexpr uint32_t kDisabledFlag = 0x800;

float placement_number(ByteReader& data) {
  constexpr float kFarthest = 1e9F;
  const float number = data.finite_f32("a reference's place");
  if (std::abs(number) > kFarthest) data.fail("a reference's place is absurdly far away");
  return number;
}

void read_placement(ByteReader& data, ReferenceRecord& reference) {
  for (float& coordinate : reference.position) coordinate = placement_number(data);
  for (int16_t& tilt : reference.tilt) {
    const float radians = placement_number(data);
    if (radians == 0) continue;
    tilt = static_cast<int16_t>(std::remainder(radians, 2 * std::numbers::pi) * ReferenceRecord::kTiltsPerRadian);
  }
  reference.turn = placement_number(data);
}

class ObjectReader {
 public:
  ObjectReader(const InputFile& file, const PluginIndex& index) : reader_(file), index_(index) {}

  ObjectIndex read() {
    if (reader_.is_morrowind()) {
      objects_.worlds = {0};
      walk({0, reader_.file().size()}, [&](const RecordHead& head) {
        if (head.type == "CELL") read_morrowind_cell(head);
        if (is_base_type(head.type)) read_base(head);
      });
    }
    for (const RecordRun& run : index_.base_runs) walk(run, [&](const RecordHead& head) { read_base(head); });
    for (const RecordRun& run : index_.reference_runs) {
      walk(run, [&](const RecordHead& group) {
        if (group.type == "GRUP") walk({group.body, group.end}, [&](const RecordHead& head) { read_child(head, run); });
      });
    }
    return std::move(objects_);
  }

 private:
  template <typename Read>
  void despite_faults(const Read& read) {
    try {
      read();
    } catch (const InputError& error) {
      if (objects_.fault.empty()) objects_.fault = error.what();
    }
  }

  template <typename Visit>
  void walk(const RecordRun& run, const Visit& visit) {
    despite_faults([&] {
      reader_.each_in(run.begin, run.end, [&](const RecordHead& head) { despite_faults([&] { visit(head); }); });
    });
  }

  template <typename List, typename Item>
  void add(List& list, Item item, uint64_t most, const char* what) {
    if (list.size() == most) throw InputError(reader_.file().name(), "has more than " + grouped(most) + " " + what);
    list.push_back(std::move(item));
  }

  void read_base(const RecordHead& head) {
    if (head.type == "GRUP") return;
    BaseRecord base;
    base.id = head.id;
    base.type = head.type;
    Subrecords fields = reader_.fields_of(head);
    while (std::optional<Subrecord> field = fields.next()) {
      const bool is_worn = head.type == "ARMO" && !reader_.is_morrowind();  // its MODL may be a form id
      if (field->type == (reader_.is_morrowind() ? "NAME" : "EDID")) base.editor_id = text_of(*field);
      if (field->type == (is_worn ? "MOD2" : "MODL") && base.model.empty()) base.model = text_of(*field);
      if (field->type == "MODB" && reader_.is_oblivion()) base.radius = field->data.finite_f32("a model's radius");
      if (field->type != "OBND") continue;
      for (int16_t& bound : base.bounds) bound = field->data.i16();
    }
    add(objects_.bases, std::move(base), limits::kPluginReferences, "base records");
  }

  void read_child(const RecordHead& head, const RecordRun& run) {
    const bool is_actor = head.type == "ACHR" || head.type == "ACRE";
    const bool is_deleted = (head.flags & kDeletedFlag) != 0;
    if (head.type == "NAVM") {
      add(objects_.navmeshes,
          NavmeshRecord{head.id, run.world, is_deleted ? std::nullopt : run.cell, reader_.place_of(head)},
          limits::kPluginReferences, "navmeshes");
    }
    constexpr std::array<std::string_view, 8> kTraps{"PHZD", "PGRE", "PMIS", "PARW", "PBAR", "PBEA", "PCON", "PFLA"};
    if (head.type != "REFR" && !is_actor && std::find(kTraps.begin(), kTraps.end(), head.type) == kTraps.end()) return;
    if (objects_.worlds.empty() || objects_.worlds.back() != run.world)
      add(objects_.worlds, run.world, limits::kPluginWorlds, "worldspaces");
    ReferenceRecord reference;
    reference.id = head.id;
    reference.world = static_cast<uint16_t>(objects_.worlds.size() - 1);
    if (is_actor) reference.flags |= ReferenceRecord::kActor;
    if (is_deleted) reference.flags |= ReferenceRecord::kDeleted;
    if ((head.flags & kDisabledFlag) != 0) reference.flags |= ReferenceRecord::kDisabled;
    if (is_deleted || read_fields(reader_.fields_of(head), reference))
      add(objects_.references, reference, limits::kPluginReferences, "references");
  }

  /// False if it has no place.
  static bool read_fields(Subrecords fields, ReferenceRecord& reference) {
    bool is_placed = false;
    while (std::optional<Subrecord> field = fields.next()) {
      ByteReader& data = field->data;
      if (field->type == "NAME") {
        reference.base = data.u32();
      } else if (field->type == "DATA") {
        read_placement(data, reference);
        is_placed = true;
      } else if (field->type == "XSCL") {
        reference.scale = data.finite_f32("a reference's scale");
      } else if (field->type == "XPRM") {
        reference.flags |= ReferenceRecord::kTrigger;
      } else if (field->type == "XESP") {
        reference.link = data.u32();
        if ((data.u8() & 1) != 0) reference.flags |= ReferenceRecord::kOpposesParent;
      }
    }
    return is_placed;
  }

  /// Its top byte counts masters from 1, and is 0 for the file's own. A byte of 255 means that in every game.
  [[nodiscard]] uint32_t morrowind_id(uint32_t stored) const {
    const uint32_t master = stored >> 24;
    return (master == 0 || master > index_.header.masters.size() ? 0xFF : master - 1) << 24 | (stored & 0xFFFFFF);
  }

  uint32_t number_of_base(Subrecord& name) {
    const auto [entry, is_new] = base_numbers_.try_emplace(text_of(name), objects_.base_names.size());
    if (is_new) objects_.base_names.push_back(entry->first);
    return entry->second;
  }

  /// NAME and DATA are the cell's own until the first FRMR, and then a reference's.
  void read_morrowind_cell(const RecordHead& head) {
    uint32_t cell = 0;
    ReferenceRecord reference;
    bool has_started = false;
    bool is_named = false;
    bool is_placed = false;
    const auto finish = [&] {
      if ((is_named && is_placed) || reference.is(ReferenceRecord::kDeleted))
        add(objects_.references, reference, limits::kPluginReferences, "references");
      is_named = is_placed = false;
      reference = {};
    };
    Subrecords fields = reader_.fields_of(head);
    while (std::optional<Subrecord> field = fields.next()) {
      ByteReader& data = field->data;
      if (field->type == "FRMR") {
        finish();
        has_started = true;
        reference.id = morrowind_id(data.u32());
        reference.link = cell;
      } else if (!has_started) {
        if (field->type != "DATA") continue;
        if ((data.u32() & kIndoorsFlag) != 0) return;
        cell = data.at(4).u32() << 16 | (data.at(8).u32() & 0xFFFF);
      } else if (field->type == "NAME") {
        reference.base = number_of_base(*field);
        is_named = true;
      } else if (field->type == "DATA") {
        read_placement(data, reference);
        is_placed = true;
      } else if (field->type == "XSCL") {
        reference.scale = std::clamp(data.finite_f32("a reference's scale"), 0.5F, 2.0F);
      } else if (field->type == "DELE") {
        reference.flags |= ReferenceRecord::kDeleted;
      }
    }
    finish();
  }

  PluginReader reader_;
  const PluginIndex& index_;
  ObjectIndex objects_;
  std::unordered_map<std::string, uint32_t> base_numbers_;
};

}  // namespace

ObjectIndex index_objects(const InputFile& file, const PluginIndex& index) {
  const auto held = file.hold();
  return ObjectReader(file, index).read();
}

}  // namespace overland::tes
