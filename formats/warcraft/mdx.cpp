#include "formats/warcraft/mdx.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::warcraft {
namespace {

constexpr size_t kExtentBytes = 28;
constexpr size_t kNameBytes = 80;

using Material = std::vector<MdxLayer>;

bool next_is(ByteReader reader, std::string_view tag) { return reader.remaining() >= 4 && reader.chars(4) == tag; }

/// A record that starts with its size, which counts itself.
ByteReader sized(ByteReader& reader) {
  const uint32_t size = reader.u32();
  if (size < 4) reader.fail("has a record that is smaller than its own size");
  return reader.slice(size - 4);
}

float share_of(float value) { return value > 0 ? std::min(value, 1.0F) : 0; }

/// The times of the sequence that is shown.
std::pair<int64_t, int64_t> stand_interval(ByteReader sequences) {
  constexpr size_t kSequenceBytes = 132;
  std::pair<int64_t, int64_t> best(0, -1);
  for (int best_rank = -1; sequences.remaining() >= kSequenceBytes;) {
    ByteReader sequence = sequences.slice(kSequenceBytes);
    const std::string name = lower_case(trimmed(sequence.padded_text(kNameBytes)));
    const bool is_plain = name.starts_with("stand") && name.find_first_not_of(" -0123456789", 5) == std::string::npos;
    const int rank = is_plain ? 2 : name.find("stand") != std::string::npos ? 1 : 0;
    if (rank <= best_rank) continue;
    best_rank = rank;
    best.first = sequence.u32();
    best.second = sequence.u32();
  }
  return best;
}

template <typename Item>
std::vector<Item> read_array(ByteReader& reader, std::string_view tag) {
  if (reader.chars(4) != tag) reader.fail(fmt::format("has a geoset without {}", tag));
  std::vector<Item> items(reader.expect(reader.u32(), sizeof(Item), tag));
  const ByteSpan bytes = reader.bytes(items.size() * sizeof(Item));
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<uint8_t*>(items.data()));
  return items;
}

template <size_t Size>
bool are_sane(const std::vector<std::array<float, Size>>& items) {
  return std::all_of(items.begin(), items.end(), [](const auto& item) {
    return std::all_of(item.begin(), item.end(), [](float number) { return std::abs(number) < 1e6F; });
  });
}

class MdxReader {
 public:
  explicit MdxReader(ByteReader reader) : file_(reader.file()) {
    if (!next_is(reader, "MDLX")) reader.fail("is not an MDX model");
    reader.skip(4);
    while (reader.remaining() >= 8) {
      const std::string_view tag = reader.chars(4);
      const uint32_t size = reader.u32();
      const bool is_needed = std::string_view("VERS SEQS TEXS MTLS GEOS GEOA").find(tag) != std::string_view::npos;
      // Protectors append junk, which does no harm once the geometry is there.
      if (size > reader.remaining() && !is_needed && chunks_.contains("GEOS")) break;
      const ByteSpan body = reader.bytes(size);
      if (is_needed) chunks_.emplace(tag, body);
    }
  }

  Mdx read() {
    ByteReader version = chunk("VERS");
    mdx_.version = version.done() ? 0 : version.i32();
    if (mdx_.version < 800 || mdx_.version > 1800)
      version.fail(fmt::format("is version {}; 800 to 1800 are known", mdx_.version));
    stand_ = stand_interval(chunk("SEQS"));
    read_textures(chunk("TEXS"));
    std::vector<Material> materials;
    for (ByteReader reader = chunk("MTLS"); !reader.done();) add(materials, read_material(sized(reader)));
    for (ByteReader reader = chunk("GEOS"); !reader.done();) add(mdx_.geosets, read_geoset(sized(reader), materials));
    for (ByteReader reader = chunk("GEOA"); !reader.done();) read_geoset_animation(sized(reader));
    return std::move(mdx_);
  }

 private:
  [[nodiscard]] ByteReader chunk(std::string_view tag) const {
    const auto found = chunks_.find(tag);
    return {found != chunks_.end() ? found->second : ByteSpan(), file_};
  }

  template <typename Item>
  void add(std::vector<Item>& items, Item item) const {
    if (items.size() == limits::kModelParts) chunk("").fail(fmt::format("has over {} parts", grouped(items.size())));
    items.push_back(std::move(item));
  }

  /// Consumes the track that follows its `tag`. Gives a reader of its value while standing, if it has a key there.
  std::optional<ByteReader> read_track(ByteReader& reader, std::string_view tag) const {
    const size_t value_bytes = tag == "KGAC" || tag == "KFC3" ? 12 : 4;
    const uint32_t keys = reader.u32();
    const size_t key_bytes = 4 + value_bytes * (reader.i32() > 1 ? 3 : 1);
    const bool is_global = reader.i32() >= 0;
    for (ByteReader all = reader.slice(uint64_t{keys} * key_bytes); !all.done();) {
      ByteReader key = all.slice(key_bytes);
      const int time = key.i32();
      if (is_global || (time >= stand_.first && time <= stand_.second)) return key;
    }
    return std::nullopt;
  }

  template <typename Visit>
  void read_tracks(ByteReader& reader, const Visit& visit) const {
    constexpr std::string_view kKnown = "KMTA KMTF KMTE KFCA KFTC KFC3 KGAO KGAC";
    while (reader.remaining() >= 16) {
      const std::string_view tag = reader.chars(4);
      if (kKnown.find(tag) == std::string_view::npos) return;
      if (std::optional<ByteReader> value = read_track(reader, tag)) visit(tag, *value);
    }
  }

  void read_textures(ByteReader reader) {
    constexpr size_t kPathBytes = 260;
    while (reader.remaining() >= kPathBytes + 8)
      add(mdx_.textures, {reader.u32(), std::string(reader.padded_text(kPathBytes)), (reader.u32() & 3) != 0});
  }

  [[nodiscard]] MdxLayer read_layer(ByteReader reader) const {
    constexpr uint32_t kUnlit = 0x01;
    constexpr uint32_t kTwoSided = 0x10;
    MdxLayer layer;
    const uint32_t filter = reader.u32();
    layer.filter = static_cast<MdxLayer::Filter>(filter <= 6 ? filter : 0);
    const uint32_t flags = reader.u32();
    layer.is_unlit = (flags & kUnlit) != 0;
    layer.is_two_sided = (flags & kTwoSided) != 0;
    layer.texture = reader.slice(12).i32();
    layer.alpha = share_of(reader.f32());
    reader.skip((mdx_.version >= 900 ? 4 : 0) + (mdx_.version >= 1000 ? 20 : 0) + (mdx_.version >= 1100 ? 4 : 0));
    const size_t textures = mdx_.version >= 1100 ? reader.expect(reader.u32(), 8, "textures") : 0;
    for (size_t i = 0; i < textures; ++i) {
      int texture = reader.slice(8).i32();
      if (next_is(reader, "KMTF")) {
        if (std::optional<ByteReader> key = read_track(reader, reader.chars(4))) texture = key->i32();
      }
      if (i == 0) layer.texture = texture;
    }
    read_tracks(reader, [&](std::string_view tag, ByteReader& value) {
      if (tag == "KMTA") layer.alpha = share_of(value.f32());
      if (tag == "KMTF") layer.texture = value.i32();
    });
    if (layer.texture < 0 || layer.texture >= std::ssize(mdx_.textures)) layer.texture = -1;
    return layer;
  }

  [[nodiscard]] Material read_material(ByteReader reader) const {
    reader.skip(8);
    const bool names_shader = mdx_.version >= 900 && mdx_.version < 1100;
    const bool is_hd = names_shader && !reader.padded_text(kNameBytes).empty();
    if (reader.chars(4) != "LAYS") reader.fail("has a material without LAYS");
    // The later layers of an HD material are a shader's other inputs.
    const size_t count = std::min<size_t>(reader.u32(), is_hd ? 1 : limits::kModelLayers);
    Material material;
    while (material.size() < count) material.push_back(read_layer(sized(reader)));
    return material;
  }

  MdxGeoset read_geoset(ByteReader reader, const std::vector<Material>& materials) {
    MdxGeoset geoset;
    geoset.positions = read_array<std::array<float, 3>>(reader, "VRTX");
    geoset.normals = read_array<std::array<float, 3>>(reader, "NRMS");
    for (const std::string_view tag : {"PTYP", "PCNT"}) read_array<uint32_t>(reader, tag);
    geoset.indices = read_array<uint16_t>(reader, "PVTX");
    read_array<uint8_t>(reader, "GNDX");
    for (const std::string_view tag : {"MTGC", "MATS"}) read_array<uint32_t>(reader, tag);
    const uint32_t material = reader.slice(12).u32();
    geoset.layers = material < materials.size() ? materials[material] : Material(1);
    if (mdx_.version >= 900) geoset.level_of_detail = reader.slice(4 + kNameBytes).i32();
    reader.skip(kExtentBytes);
    reader.skip(uint64_t{kExtentBytes} * reader.u32());
    if (next_is(reader, "TANG")) read_array<std::array<float, 4>>(reader, "TANG");
    if (next_is(reader, "SKIN")) {
      // Its items grew to two bytes after version 1200. Whichever width has UVAS next is right.
      const size_t items = read_array<uint8_t>(reader, "SKIN").size();
      if (!next_is(reader, "UVAS") && items < reader.remaining() &&
          next_is(reader.at(reader.position() + items), "UVAS"))
        reader.skip(items);
    }
    if (next_is(reader, "UVAS") && reader.slice(8).at(4).u32() > 0)
      geoset.uvs = read_array<std::array<float, 2>>(reader, "UVBS");

    const size_t count = geoset.positions.size();
    geoset.indices.resize(geoset.indices.size() / 3 * 3);
    if ((drawn_items_ += uint64_t{count + geoset.indices.size()} * geoset.layers.size()) > limits::kModelItems)
      reader.fail(fmt::format("has over {} vertices and indices", grouped(limits::kModelItems)));
    if (!are_sane(geoset.positions)) reader.fail("has a vertex that is no number, or is far out");
    if (std::any_of(geoset.indices.begin(), geoset.indices.end(), [&](uint16_t index) { return index >= count; }))
      reader.fail("has a triangle with a vertex that does not exist");
    // Exporters leave junk in these two, and the game draws the model all the same.
    if (!are_sane(geoset.normals)) geoset.normals.clear();
    if (!are_sane(geoset.uvs)) geoset.uvs.clear();
    geoset.normals.resize(count, {0, 0, 1});
    geoset.uvs.resize(count);
    return geoset;
  }

  void read_geoset_animation(ByteReader reader) {
    constexpr uint32_t kUsesColour = 2;
    float alpha = share_of(reader.f32());
    const bool uses_colour = (reader.u32() & kUsesColour) != 0;
    std::array colour{share_of(reader.f32()), share_of(reader.f32()), share_of(reader.f32())};
    const uint32_t geoset = reader.u32();
    read_tracks(reader, [&](std::string_view tag, ByteReader& value) {
      if (tag == "KGAO") alpha = share_of(value.f32());
      for (int channel = 2; tag == "KGAC" && channel >= 0; --channel) colour.at(channel) = share_of(value.f32());
    });
    if (geoset >= mdx_.geosets.size()) return;
    mdx_.geosets[geoset].alpha = alpha;
    if (uses_colour) mdx_.geosets[geoset].colour = colour;
  }

  std::string_view file_;
  std::map<std::string_view, ByteSpan> chunks_;
  std::pair<int64_t, int64_t> stand_;
  uint64_t drawn_items_ = 0;
  Mdx mdx_;
};

}  // namespace

bool MdxGeoset::is_shown() const {
  return level_of_detail <= 0 && alpha > 0 &&
         std::any_of(layers.begin(), layers.end(), [](const MdxLayer& layer) { return layer.alpha > 0; });
}

Mdx decode_mdx(ByteSpan bytes, std::string_view file) { return MdxReader({bytes, file}).read(); }

}  // namespace overland::warcraft
