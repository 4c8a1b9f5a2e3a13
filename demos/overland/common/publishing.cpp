#include "demos/overland/common/publishing.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "demos/overland/common/cameras.h"
#include "demos/overland/common/map_pool.h"
#include "demos/overland/common/option_words.h"
#include "demos/overland/common/site_folder.h"
#include "engine/platform/desktop.h"
#include "engine/platform/files.h"
#include "engine/platform/temporaries.h"
#include "engine/sources/open_world.h"
#include "engine/sources/own_files.h"
#include "engine/tools/json.h"
#include "formats/folder.h"
#include "formats/image/jpeg.h"
#include "formats/input_error.h"
#include "formats/input_file.h"
#include "formats/output_file.h"
#include "formats/text/text.h"

namespace overland::app {
namespace fs = std::filesystem;
namespace {

constexpr glm::ivec2 kPreviewSize(1200, 630);  // what chats and forums show with a link

/// The world as a visitor gets it: copies of its maker's files, in a temporary folder that lies as the site does.
class SiteWorld {
 public:
  SiteWorld(const Arguments& arguments, const OwnFiles& own) : options(arguments.open) {
    if (!arguments.paths.empty())
      home_ = (platform::full_path(arguments.paths.back()) / "").parent_path().parent_path();
    for (const fs::path& file : own.files) {
      const std::string name = name_of(file);
      if (!files.emplace(name, place_of(name)).second)
        throw InputError(file.string(), "has the name of another of the world's files");
      copy_whole_file(file, place_of(name));
    }
    for (const fs::path& path : arguments.paths) opened.push_back(name_of(path));
    options.game_data.clear();
    for (const WorldFormat& format : world_formats()) {
      for (const Option& option : format.options) lead_to_copy(option);
    }
  }

  [[nodiscard]] fs::path place_of(const std::string& name) const {
    return folder_.path() / platform::path_from_text(name);
  }

  [[nodiscard]] std::unique_ptr<Source> open() const {
    std::vector<fs::path> paths(opened.size());
    std::transform(opened.begin(), opened.end(), paths.begin(),
                   [&](const std::string& name) { return place_of(name); });
    try {
      return open_world(paths, options);
    } catch (const InputError& error) {
      throw InputError(opened.back(),
                       "cannot be opened from a site, which has none of a game's files: " + reworded(error.what()));
    }
  }

  /// Without the temporary folder.
  [[nodiscard]] std::string reworded(std::string text) const {
    const std::string start = (folder_.path() / "").string();
    for (size_t at = text.find(start); at != std::string::npos; at = text.find(start)) text.erase(at, start.size());
    return text;
  }

  std::map<std::string, fs::path> files;  ///< by their names in the site
  std::vector<std::string> opened;
  OpenOptions options;

 private:
  /// Files keep their place beside the one that was opened. No other folder's name is given away.
  [[nodiscard]] std::string name_of(const fs::path& file) const {
    const fs::path full = (platform::full_path(file) / "").parent_path();
    const fs::path inside = full.lexically_relative(home_);
    return "world/" + to_utf8((inside.empty() || *inside.begin() == ".." ? full.filename() : inside).generic_string());
  }

  void lead_to_copy(const Option& option) {
    const std::optional<std::string> text = option.spell(options);
    if (option.kind != Option::Kind::kPath || !text) return;
    const std::string name = name_of(platform::path_from_text(*text));
    if (!is_present(place_of(name))) throw UsageError("--" + option.name + " cannot be published");
    option.parse(place_of(name).string(), options);
  }

  platform::TemporaryFolder folder_;
  fs::path home_;
};

std::string as_html(std::string_view text) {
  std::string html;
  for (const char c : text)
    html += std::string_view("&<>\"'").find(c) == std::string::npos ? std::string(1, c) : fmt::format("&#{};", int{c});
  return html;
}

/// The page's own, with what lies between its two marks replaced.
std::string index_for(const fs::path& page, const std::string& title, std::string address, const Record& site) {
  const fs::path file = page / "index.html";
  std::string html(as_text(read_file(file)));
  const size_t start = html.find("<!-- site -->");
  const size_t end = html.find("<!-- /site -->", start);
  if (end == std::string::npos) throw InputError(file.string(), "is not Overland's page");
  std::string json;
  for (const char c : to_json(site)) json += c == '<' ? "\\u003c" : std::string(1, c);
  if (!address.empty() && !address.ends_with('/')) address += '/';
  return html.replace(start, end - start,
                      fmt::format(R"(<!-- site -->
  <title>{0}</title>
  <meta property="og:title" content="{0}">
  <meta property="og:description" content="Fly over it in 3D, in your browser.">
  <meta property="og:image" content="{1}preview.jpg">
  <meta name="twitter:card" content="summary_large_image">
  <script type="application/json" id="site">{2}</script>
  )",
                                  as_html(title), as_html(address), json));
}

Value::List site_words(const SiteWorld& copy, const std::vector<std::string>& words) {
  Value::List list;
  for (const std::string& word : words) {
    std::string own = copy.reworded(word);
    if (own != word) std::replace(own.begin(), own.end(), '\\', '/');
    if (!is_for_this_machine(word)) list.emplace_back(own);
  }
  return list;
}

}  // namespace

fs::path find_page() {
  for (const char* place : {"web", "../share/overland/web", "../web"}) {
    fs::path folder = platform::full_path(platform::program_folder() / platform::path_from_text(place));
    if (is_present(folder / "overland.wasm.gz")) return folder;
  }
  return {};
}

Published publish_site(const World& world, const Arguments& arguments) {
  const OwnFiles own = own_files(arguments.paths, world);
  const fs::path page = find_page();
  if (page.empty()) throw UsageError(kHowToGetThePage);
  const SiteWorld copy(arguments, own);
  const std::unique_ptr<Source> source = copy.open();
  const Box bounds = source->world().bounds();
  if (own.borrowed.empty() && (bounds.min != world.bounds().min || bounds.max != world.bounds().max))
    throw InputError(arguments.paths.back().string(),
                     "would not open the same from a site, since it depends on where it lies");

  Arguments shown = arguments;
  if (!shown.is_size_given) shown.size = kPreviewSize;
  const Camera camera = starting_camera(*source, shown);
  Scene scene(*source, shown.scene);
  scene.draw_loaded(with_horizon(camera, *source, shown));
  platform::make_folder(copy.place_of(""));
  write_file(copy.place_of("preview.jpg"), encode_jpeg(scene.read_picture()));

  Published result{printable(world.name), {}, {}, {}};
  for (const auto& [name, file] : copy.files) result.files.push_back(name);
  for (const fs::path& file : own.borrowed) result.left_out.push_back(file.filename().string());
  for (const std::string& part :
       is_pool(world) && !is_pool(source->world()) ? world.parts : std::vector<std::string>()) {
    if (part != world.part) result.left_out.push_back(part);
  }
  for (const std::string& warning : source->world().warnings) result.warnings.push_back(copy.reworded(warning));
  // Without a viewpoint, the first view is fitted to each visitor's screen.
  const bool has_viewpoint = arguments.pose || arguments.top || !arguments.place.empty();
  const Record site{
      {"title", result.title},
      {"files", Value::List(result.files.begin(), result.files.end())},
      {"opens", Value::List(copy.opened.begin(), copy.opened.end())},
      {"options", site_words(copy, world_words(copy.options, source->world()))},
      {"view", site_words(copy, view_words(shown.scene, camera, has_viewpoint || arguments.paths.empty()))}};
  write_file(copy.place_of("index.html"), as_bytes(index_for(page, result.title, arguments.address, site)));

  std::map<std::string, fs::path> files = copy.files;
  for (const fs::path& file : list_folder(page)) {
    if (!is_folder(file)) files[file.filename().string()] = file;
  }
  for (const char* name : {"index.html", "preview.jpg"}) files[name] = copy.place_of(name);
  write_site(arguments.output, files);
  return result;
}

}  // namespace overland::app
