#include "engine/sources/open_world.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/platform/code_pages.h"
#include "engine/platform/files.h"
#include "engine/sources/builtin/builtin_world.h"
#include "engine/sources/daggerfall/format.h"
#include "engine/sources/fable/format.h"
#include "engine/sources/heightmap/format.h"
#include "engine/sources/packed_world.h"
#include "engine/sources/tes/format.h"
#include "engine/sources/unpacking.h"
#include "engine/sources/warcraft/format.h"
#include "engine/terrain/wrapped_source.h"
#include "formats/elevation/foreign_formats.h"
#include "formats/files_read.h"
#include "formats/folder.h"
#include "formats/input_file.h"
#include "formats/text/text.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

using Paths = std::span<const fs::path>;

constexpr size_t kStartBytes = 64;

/// A source with one more warning, which it keeps in another load order.
class WarnedSource final : public WrappedSource {
 public:
  WarnedSource(std::unique_ptr<Source> inner, std::string warning) : WrappedSource(std::move(inner)) {
    world_.warnings.push_back(std::move(warning));
  }

  [[nodiscard]] std::unique_ptr<Source> reopened(const OpenOptions& options) const override {
    std::unique_ptr<Source> again = inner_->reopened(options);
    return again ? std::make_unique<WarnedSource>(std::move(again), world_.warnings.back()) : nullptr;
  }
};

Bytes start_of(const fs::path& path) { return is_folder(path) ? Bytes() : InputFile(path).read_up_to(0, kStartBytes); }

bool is_recognised(std::span<const WorldFormat> formats, const fs::path& path) {
  const Bytes start = start_of(path);
  return !is_archive(start) && std::any_of(formats.begin(), formats.end(),
                                           [&](const WorldFormat& format) { return format.recognises(path, start); });
}

const WorldFormat& recognise(std::span<const WorldFormat> formats, const fs::path& path) {
  const Bytes start = start_of(path);
  for (const WorldFormat& format : formats) {
    if (format.recognises(path, start)) return format;
  }
  if (const std::optional<std::string_view> foreign = foreign_format_of(path, start))
    throw InputError(path.string(), fmt::format("is in a format that Overland does not read ({}). {}", *foreign,
                                                advise_conversion(path.string())));
  if (is_folder(path))
    throw InputError(
        path.string(),
        "this folder holds no terrain: looked for Daggerfall's WOODS.WLD, Warcraft's war3map.w3e, plugins, "
        "a mod manager's files, Fable's .wld and tiles of a heightmap");
  if (start.empty()) throw InputError(path.string(), "is empty");
  throw InputError(path.string(),
                   "is not a terrain that Overland reads (Daggerfall, Warcraft III, an Elder Scrolls or Fallout "
                   "plugin, Fable, or a heightmap as PNG, TIFF, .hgt, .asc, .bil, .flt, EXR, .r16, .r32 or .raw)");
}

const WorldFormat& recognise_all(std::span<const WorldFormat> formats, Paths paths) {
  // Where one format takes what an earlier one does and more, as that of folders takes tiles, they meet in the later.
  const WorldFormat* latest = &recognise(formats, paths[0]);
  for (const fs::path& other : paths.subspan(1)) latest = std::max(latest, &recognise(formats, other));
  for (const fs::path& path : paths.size() > 1 ? paths : Paths()) {
    const WorldFormat& own = recognise(formats, path);
    if (own.takes_load_order && latest->takes_load_order &&
        (&own == latest || (!is_folder(path) && latest->recognises(path, start_of(path)))))
      continue;
    const fs::path& other = &path == paths.data() ? paths[1] : path;
    throw InputError(other.string(), "cannot be opened together with " + paths[0].string() +
                                         "; only plugins form a load order, and only tiles a heightmap");
  }
  return *latest;
}

/// Null if none of the paths is an archive, or a folder that has nothing but archives to offer.
std::unique_ptr<Source> open_if_packed(std::span<const WorldFormat> formats, Paths paths, const OpenOptions& options) {
  const TextEncoding of_names(options.code_page);
  std::vector<fs::path> all;
  for (const fs::path& path : paths) {
    const std::vector<fs::path> inside =
        is_folder(path) && !is_recognised(formats, path) ? packed_tiles_in(path) : std::vector<fs::path>();
    for (const fs::path& each : inside.empty() ? std::vector{path} : inside) all.push_back(each);
  }
  if (std::none_of(all.begin(), all.end(), [](const fs::path& path) { return is_archive(start_of(path)); }))
    return nullptr;
  const bool is_one_folder = paths.size() == 1 && is_folder(paths[0]);
  return open_packed_world(
      all,
      {[&](const fs::path& path) { return is_recognised(formats, path); },
       [&](Paths unpacked) { return open_world_in(formats, unpacked, options); }},
      is_one_folder ? to_utf8(platform::full_path(paths[0] / "").parent_path().filename().string()) : "");
}

}  // namespace

const std::vector<WorldFormat>& world_formats() {
  static const std::vector<WorldFormat> kFormats{
      heightmap::world_format(), daggerfall::world_format(), tes::world_format(),
      fable::world_format(),     warcraft::world_format(),   heightmap::folder_format(),
  };
  return kFormats;
}

const std::vector<Option>& common_options() {
  static const std::vector<Option> kOptions{
      {.name = "world",
       .help = "A worldspace by editor id, or a campaign's chapter",
       .form = "NAME",
       .field = &OpenOptions::world},
      {.name = "game-data",
       .help = "A game install, or extracted files, to take textures and models from",
       .kind = Option::Kind::kPath,
       .form = "DIR",
       .field = &OpenOptions::game_data},
      {.name = "code-page",
       .help = "How to read text that is not UTF-8: 936, 949, 932, 950, 1250, 1251, 1252",
       .kind = Option::Kind::kWhole,
       .form = "N",
       .range = {0, 65'535},
       .field = &OpenOptions::code_page}};
  return kOptions;
}

bool is_world(const fs::path& path) {
  const files_read::Glance glance;
  try {
    return is_recognised(world_formats(), path);
  } catch (const InputError&) {
    return false;
  }
}

std::unique_ptr<Source> open_world(Paths paths, const OpenOptions& options) {
  return open_world_in(world_formats(), paths, options);
}

std::unique_ptr<Source> open_world_in(std::span<const WorldFormat> formats, Paths paths, const OpenOptions& options) {
  if (!options.game_data.empty() && !is_folder(options.game_data)) {
    throw InputError(options.game_data.string(), "is not a folder, so it cannot be the game's data");
  }
  if (paths.empty()) return open_builtin_world(options);
  if (options.code_page != TextEncoding::kUnstated && !platform::from_code_page("", options.code_page))
    throw OptionError("--code-page", std::to_string(options.code_page), "a code page that this system has");
  if (std::unique_ptr<Source> packed = open_if_packed(formats, paths, options)) return packed;
  const WorldFormat& format = recognise_all(formats, paths);
  const TextEncoding encoding(options.code_page);
  std::unique_ptr<Source> source = format.open(paths, options);
  if (!encoding.has_doubts()) return source;
  return std::make_unique<WarnedSource>(
      std::move(source),
      paths.back().string() +
          ": has text that is neither UTF-8 nor, by its look, Windows-1252; --code-page says what it "
          "is, such as 936 for Chinese, 949 for Korean or 1251 for Russian");
}

}  // namespace overland
