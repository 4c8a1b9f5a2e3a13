#include "engine/sources/open_world.h"

#include "engine/sources/builtin/builtin_world.h"
#include "engine/sources/daggerfall/daggerfall_source.h"
#include "engine/sources/daggerfall/install.h"
#include "engine/sources/fable/fable_source.h"
#include "engine/sources/heightmap/heightmap_source.h"
#include "engine/sources/tes/tes_source.h"
#include "engine/sources/warcraft/warcraft_source.h"
#include "formats/folder.h"
#include "formats/image/png.h"
#include "formats/input_file.h"

namespace overland {
namespace fs = std::filesystem;
namespace {

using Paths = std::span<const fs::path>;
using Opened = std::unique_ptr<Source>;

struct Format {
  /// `start` is the file's first bytes, and empty for a folder.
  bool (*recognises)(const fs::path& path, ByteSpan start);
  Opened (*open)(Paths paths, const OpenOptions& options);
  bool takes_load_order = false;
};

constexpr size_t kStartBytes = 64;

const std::array kFormats{
    Format{[](const fs::path& path, ByteSpan start) {
             return is_png(start) || (is_raw_heightmap(path) && !is_folder(path));
           },
           [](Paths paths, const OpenOptions& options) -> Opened {
             return std::make_unique<HeightmapSource>(paths[0], options);
           }},
    Format{[](const fs::path& path, ByteSpan) { return daggerfall::find_woods(path).has_value(); },
           [](Paths paths, const OpenOptions& options) -> Opened {
             return std::make_unique<daggerfall::DaggerfallSource>(
                 daggerfall::read_install(daggerfall::find_woods(paths[0]).value_or(paths[0]), options), options);
           }},
    Format{tes::is_load_order,
           [](Paths paths, const OpenOptions& options) -> Opened {
             return std::make_unique<tes::TesSource>(tes::resolve_load_order(paths, options), options);
           },
           true},
    Format{fable::is_fable,
           [](Paths paths, const OpenOptions& options) -> Opened {
             return std::make_unique<fable::FableSource>(fable::read_atlas(paths[0]), options);
           }},
    Format{warcraft::is_map,
           [](Paths paths, const OpenOptions& options) -> Opened {
             return std::make_unique<warcraft::WarcraftSource>(warcraft::read_map(paths[0], options));
           }},
};

const Format& recognise(const fs::path& path) {
  const Bytes start = is_folder(path) ? Bytes() : InputFile(path).read_up_to(0, kStartBytes);
  for (const Format& format : kFormats) {
    if (format.recognises(path, start)) return format;
  }
  if (is_folder(path))
    throw InputError(path.string(),
                     "this folder holds no terrain: looked for Daggerfall's WOODS.WLD, Warcraft's war3map.w3e, plugins "
                     "and Fable's .wld");
  if (start.empty()) throw InputError(path.string(), "is empty");
  throw InputError(path.string(),
                   "is not a terrain that Overland reads (Daggerfall, Warcraft III, an Elder Scrolls or Fallout "
                   "plugin, Fable, or a PNG or .r16 heightmap)");
}

}  // namespace

bool is_world(const fs::path& path) {
  try {
    recognise(path);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::unique_ptr<Source> open_world(Paths paths, const OpenOptions& options) {
  if (!options.game_data.empty() && !is_folder(options.game_data)) {
    throw InputError(options.game_data.string(), "is not a folder, so it cannot be the game's data");
  }
  if (paths.empty()) return open_builtin_world(options);
  const Format& format = recognise(paths[0]);
  for (const fs::path& other : paths.subspan(1)) {
    if (&recognise(other) != &format || !format.takes_load_order) {
      throw InputError(other.string(),
                       "cannot be opened together with " + paths[0].string() + "; only plugins form a load order");
    }
  }
  return format.open(paths, options);
}

}  // namespace overland
