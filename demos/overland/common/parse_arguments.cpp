#include "demos/overland/common/parse_arguments.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "demos/overland/common/option_values.h"
#include "demos/overland/common/tuning.h"
#include "engine/platform/files.h"
#include "engine/platform/page.h"
#include "engine/render/frame/quality_settings.h"
#include "engine/render/light/conditions.h"
#include "engine/sources/open_world.h"
#include "engine/tools/diff/diff_view.h"
#include "formats/folder.h"
#include "formats/limits.h"
#include "formats/text/suggestions.h"
#include "formats/text/text.h"

namespace overland::app {
namespace {

using platform::path_from_text;

constexpr const char* kExamples = R"(Examples:
  overland                                      fly over the built-in world
  overland Games/DAGGER --goto Daggerfall       fly over the Iliac Bay
  overland render hills.png --top -o map.png    draw a map, without a window
  overland probe Games/DAGGER --at 169984,234700 --json

'overland COMMAND --help' lists a command's options.
Exit status: 0 done, 1 check or diff found something or route no way, 2 bad usage or unreadable input.)";

/// Adds groups of options to one command.
class Options {
 public:
  Options(CLI::App& command, Arguments& arguments) : command_(command), out_(arguments) {}

  Options& paths() {
    command_
        .add_option_function<std::vector<std::string>>(
            "PATH", [&out = out_](const std::vector<std::string>& words) { out.paths = paths_from_texts(words); },
            "A terrain file, a game's folder or a load order; none opens the built-in world")
        ->type_name("");
    return *this;
  }

  Options& versions() {
    group_ = "Positionals";
    value("OLD", "", "The earlier version", [&out = out_](auto, auto text) {
      out.old_version = {path_from_text(text)};
    })->required();
    value("NEW", "", "The later version", [&out = out_](auto, auto text) {
      out.paths = {path_from_text(text)};
    })->required();
    return *this;
  }

  Options& comparison() {
    const auto add = [&out = out_](const std::vector<std::string>& words) {
      out.old_version = paths_from_texts(words);
    };
    command_
        .add_option_function<std::vector<std::string>>(
            "--diff", add, "Show what changed since this version; repeat it for a load order")
        ->type_name("OLD")
        ->allow_extra_args(false);
    return *this;
  }

  Options& labels() {
    command_.add_flag("--labels", out_.labels, "Write place names and the view's legend into the picture");
    group_ = "Options";
    value("--marks", "KIND,...", "With --top: only these kinds of mark, such as start,mine; or none",
          [&out = out_](auto, auto text) {
            out.marks.emplace();
            for (const std::string_view kind : split(text, ',')) out.marks->push_back(lower_case(trimmed(kind)));
          });
    return *this;
  }

  Options& markdown() {
    command_.add_flag("--markdown", out_.markdown, "Print Markdown, to publish")->excludes("--json");
    return *this;
  }

  Options& route() {
    group_ = "Options";
    for (const size_t end : {0, 1}) {
      value(end == 0 ? "--from" : "--to", "X,Y", end == 0 ? "Where it starts" : "Where it ends",
            [&out = out_, end](auto name, auto text) {
              const std::vector<double> numbers = parse_numbers(name, text, "X,Y");
              out.ends.at(end) = {numbers[0], numbers[1]};
            })
          ->required();
    }
    value("--width", "UNITS", "Of the walker; by default one pathing cell",
          [&out = out_](auto name, auto text) { out.width = parse_between(name, text, 0, 1e6); });
    return *this;
  }

  Options& extract() {
    group_ = "Options";
    region("Only this rectangle");
    CLI::Option* step = value("--step", "UNITS", "World units between samples; by default as fine as fits",
                              [&out = out_](auto name, auto text) { out.step = parse_between(name, text, 1e-4, 1e7); });
    value("--size", "WxH", "Resample a heightmap to so many samples, and say the scale to type into an engine",
          [&out = out_](auto name, auto text) {
            out.size = parse_size(name, text, limits::kPngHeightmapSide);
            out.is_size_given = true;
          })
        ->excludes(step);
    value("--for", "unity|unreal|godot", "Choose a size that this engine takes, and say its scale",
          [&out = out_](auto name, auto text) {
            const auto found = std::find(kEngineNames.begin(), kEngineNames.end(), lower_case(text));
            if (found == kEngineNames.end()) throw OptionError(name, text, "unity, unreal or godot");
            out.engine = static_cast<Engine>(found - kEngineNames.begin());
          });
    return *this;
  }

  Options& world() {
    declare("World", common_options());
    for (const WorldFormat& format : world_formats()) declare(format.title, format.options);
    return *this;
  }

  Options& picture() {
    group_ = "Picture";
    Arguments& out = out_;
    value("--size", "WxH", "Pixels; default 1280x720", [&](auto name, auto text) {
      out.size = parse_size(name, text);
      out.is_size_given = true;
    });
    value("--fov", "DEGREES", "Vertical field of view; default 60", [&](auto name, auto text) {
      out.fov = parse_between(name, text, 1, 170);
      out.is_fov_given = true;
    });
    value("--quality", joined(quality_names(), "|"),
          "Default: fast on a software renderer, else full; in the viewer, auto",
          [&](auto name, auto text) { out.scene.quality = parse_quality(name, text); });
    value("--scale", "FACTOR", "Draw at this share of the size, 0.25 to 4, and resample",
          [&](auto name, auto text) { out.scene.scale = parse_between(name, text, 0.25, 4); });
    value("--error", "PIXELS", "The mesh error allowed, in place of the quality's",
          [&](auto name, auto text) { out.scene.error_pixels = parse_between(name, text, 0.05, 100); });
    value("--memory", "MIB", "Budget of the chunk cache",
          [&](auto name, auto text) { out.scene.memory_mib = static_cast<int>(parse_between(name, text, 1, 1e6)); });
    value("--time", "HH:MM", "Time of day; default 15:00",
          [&](auto name, auto text) { out.scene.hour = parse_hour(name, text); });
    value("--weather", joined({kWeatherNames.begin(), kWeatherNames.end()}, "|"),
          "Default: fair, as the climate has it",
          [&](auto name, auto text) { out.scene.weather = parse_weather(name, text); });
    value("--day", "N", "Sets the moons' phases; default 0",
          [&](auto name, auto text) { out.scene.day = static_cast<int>(parse_between(name, text, 0, 1e6)); });
    value("--view", "MODE", "A debug view or overlay; 'list' names them",
          [&](auto, auto text) { out.scene.view = lower_case(text); });
    value("--exaggerate", "FACTOR", "Stretch heights",
          [&](auto name, auto text) { out.exaggeration = parse_between(name, text, 0.1, 50); });
    value("--distance", "UNITS", "End the view in fog; by default it has no limit",
          [&](auto name, auto text) { out.scene.distance = parse_between(name, text, 1, 1e9); });
    props();
    turn_off("--no-shadows", "Nothing casts a shadow", out.scene.shadows);
    return debugging();
  }

  Options& debugging() {
    command_.add_flag("--wireframe", out_.scene.wireframe, "The ground's triangles, over any view")->group(group_);
    const auto add = [&out = out_](const std::vector<std::string>& words) {
      for (const std::string& word : words) parse_tuning("--set", word, out.scene.tuning);
    };
    command_
        .add_option_function<std::vector<std::string>>("--set", add,
                                                       "Change one setting of the quality; may be repeated")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false)
        ->group(group_);
    value("--shaders", "DIR", "Take GLSL from this folder; the viewer reloads it on save",
          [&out = out_](auto, auto text) { out.shaders = path_from_text(text); });
    return *this;
  }

  Options& props() {
    turn_off("--bare", "No plants, buildings or objects", out_.scene.props);
    const auto add = [&out = out_](const std::vector<std::string>& words) {
      for (const std::string& word : words) {
        for (const std::string_view kind : split(word, ','))
          out.scene.hidden_kinds.push_back(lower_case(trimmed(kind)));
      }
    };
    command_.add_option_function<std::vector<std::string>>("--hide", add, "Leave out these kinds of object")
        ->type_name("KIND,...")
        ->allow_extra_args(false)
        ->group(group_);
    return *this;
  }

  Options& check_scope() {
    group_ = "Options";
    command_.add_flag("--mods-only", out_.check.mods_only, "Leave out what the game's own masters have wrong");
    value("--min-size", "N", "Leave out findings with a smaller size",
          [&out = out_](auto name, auto text) { out.check.least_size = parse_between(name, text, 0, 1e9); });
    value("--rules", "loot|mlox", "Print only the plan, as that sorter's user rules",
          [&out = out_](auto name, auto text) {
            out.rules = lower_case(text);
            if (out.rules != "loot" && out.rules != "mlox") throw OptionError(name, text, "loot or mlox");
          });
    command_.add_flag("--strict", out_.strict, "Exit with 1 if anything is missing or cannot be read");
    return *this;
  }

  Options& object_choice() {
    group_ = "Options";
    region("Only those in this rectangle");
    value("--kind", "KIND", "Only those of one kind, such as unit",
          [&out = out_](auto, auto text) { out.kind = text; });
    return *this;
  }

  Options& viewpoint() {
    group_ = "Viewpoint";
    Arguments& out = out_;
    CLI::Option* camera = value("--camera", "X,Y,Z,HEADING,PITCH", "Where to look from",
                                [&](auto name, auto text) { out.pose = parse_pose(name, text); });
    CLI::Option* place =
        value("--goto", "PLACE", "Look at a place, region or object, a map pixel or cell, or a survey's own X,Y",
              [&](auto, auto text) { out.place = text; })
            ->excludes(camera);
    CLI::Option* top = command_.add_flag("--top", out.top, "A map of the whole world, north up")
                           ->group(group_)
                           ->excludes(camera, place);
    CLI::Option* rectangle = region("With --top: only this rectangle")->needs(top);
    command_.add_flag("--playable", out.playable, "With --top: only the playable area, which fills the picture")
        ->group(group_)
        ->needs(top)
        ->excludes(rectangle);
    return *this;
  }

  Options& json() {
    command_.add_flag("--json", out_.json, "Print one JSON value instead of text");
    return *this;
  }

  Options& output(const char* form, const char* help, bool required = true) {
    group_ = "Options";
    value("-o,--output", form, help, [&out = out_](auto, auto text) {
      out.output = path_from_text(text);
    })->required(required);
    return *this;
  }

  Options& address() {
    value("--address", "URL", "Where the site will be, so that chats and forums find its preview picture",
          [&out = out_](auto name, auto text) {
            if (!text.starts_with("https://") && !text.starts_with("http://"))
              throw OptionError(name, text, "an address that starts with https://");
            out.address = text;
          });
    return *this;
  }

  Options& depth() {
    group_ = "Options";
    value("--depth", "OUT.pfm", "Also write the last frame's depth",
          [&out = out_](auto, auto text) { out.depth_output = path_from_text(text); });
    return *this;
  }

  Options& points() {
    group_ = "Options";
    for (const bool is_in_source : {false, true}) {
      const auto add = [&out = out_, is_in_source](auto name, auto text) {
        const std::vector<double> numbers = parse_numbers(name, text, "X,Y");
        out.points.push_back({{numbers[0], numbers[1]}, is_in_source});
      };
      value(is_in_source ? "--at-source" : "--at", "X,Y",
            is_in_source ? "A point in a survey's own coordinates, longitude first; may be repeated"
                         : "A point; may be repeated",
            add)
          ->trigger_on_parse();  // so that they keep their order
    }
    return *this;
  }

  Options& jumps() {
    command_.add_flag("--jumps", out_.jumps, "Hold each pose until it is fully loaded, and time that");
    return *this;
  }

  Options& flight(const char* rate_help) {
    group_ = "Options";
    value("--flight", "FILE.csv", "A pose for each frame, under a header line",
          [&out = out_](auto, auto text) { out.flight = path_from_text(text); });
    value("--fps", "N", rate_help,
          [&out = out_](auto name, auto text) { out.fps = parse_between(name, text, 0.1, 10'000); });
    return *this;
  }

 private:
  using Store = std::function<void(std::string_view name, std::string_view text)>;

  CLI::Option* value(const std::string& name, const std::string& form, const std::string& help, const Store& store) {
    return command_
        .add_option_function<std::string>(
            name, [=](const std::string& text) { store(name, text); }, help)
        ->type_name(form)
        ->group(group_)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }

  void turn_off(const char* name, const char* help, bool& setting) {
    command_
        .add_flag_callback(
            name, [&setting] { setting = false; }, help)
        ->group(group_);
  }

  CLI::Option* region(const char* help) {
    return value("--region", "X0,Y0,X1,Y1", help,
                 [&out = out_](auto name, auto text) { out.region = parse_region(name, text); });
  }

  /// `options` must outlive the parsing.
  void declare(const std::string& group, std::span<const Option> options) {
    group_ = group;
    for (const Option& option : options) {
      const auto store = [&option, &open = out_.open](std::string_view /*name*/, std::string_view text) {
        option.parse(text, open);
      };
      if (option.kind == Option::Kind::kSwitch) {
        command_
            .add_flag_callback(
                "--" + option.name, [store] { store({}, {}); }, option.help)
            ->group(group_);
      } else if (option.accumulates) {
        const auto store_each = [store](const std::vector<std::string>& texts) {
          for (const std::string& text : texts) store({}, text);
        };
        command_.add_option_function<std::vector<std::string>>("--" + option.name, store_each, option.help)
            ->type_name(option.form)
            ->allow_extra_args(false)
            ->group(group_);
      } else {
        value("--" + option.name, option.kind == Option::Kind::kChoice ? joined(option.choices, "|") : option.form,
              option.help, store);
      }
    }
  }

  CLI::App& command_;
  Arguments& out_;
  std::string group_;
};

/// Lets "--at 1,2 3,4" stand for "--at=1,2 --at=3,4", and keeps negative numbers from looking like options.
std::vector<std::string> with_points_attached(std::span<const std::string> words) {
  const auto is_point = [](std::string_view word) {
    const auto parts = split(word, ',');
    return parts.size() == 2 && parse_number(parts[0]) && parse_number(parts[1]);
  };
  std::vector<std::string> result;
  for (const std::string& word : words) {
    const std::string option = result.empty() ? "" : result.back().substr(0, result.back().find('='));
    const bool is_attached = is_point(word) && (option == "--at" || option == "--at-source" ||
                                                ((option == "--from" || option == "--to") && result.back() == option));
    if (is_attached && result.back() == option) result.pop_back();
    result.push_back(is_attached ? fmt::format("{}={}", option, word) : word);
  }
  return result;
}

struct CommandRow {
  const char* name;
  const char* summary;
  Command id;
  void (*declare)(Options options);
};

constexpr std::array kCommands{
    CommandRow{"info", "Say what a world is", Command::kInfo, [](Options o) { o.paths().json().world(); }},
    CommandRow{"probe", "Print the height and the stored cell at points", Command::kProbe,
               [](Options o) { o.paths().points().json().world(); }},
    CommandRow{"objects", "List what is placed on the ground", Command::kObjects,
               [](Options o) { o.paths().object_choice().json().world(); }},
    CommandRow{"check", "List faults in the terrain data", Command::kCheck,
               [](Options o) { o.paths().check_scope().json().world(); }},
    CommandRow{"diff", "Say where two versions of a terrain differ", Command::kDiff,
               [](Options o) { o.versions().json().markdown().world(); }},
    CommandRow{"route", "Find the shortest walk between two points", Command::kRoute,
               [](Options o) { o.paths().route().json().world(); }},
    CommandRow{"report", "Print a map's balance sheet", Command::kReport,
               [](Options o) { o.paths().json().markdown().world(); }},
    CommandRow{
        "export", "Write a heightmap or a textured mesh", Command::kExport,
        [](Options o) {
          o.paths().output("OUT", "A .png, .r16, .raw, .tif, .exr, .r32 or .glb file").extract().props().json().world();
        }},
    CommandRow{"render", "Draw a fully loaded frame, or a film, without a window", Command::kRender,
               [](Options o) {
                 o.paths().output("OUT",
                                  "A .png, .jpg or .tga, with %s for each map of a folder; with --flight, "
                                  "frames/%04d.png, a .mp4, .webm, .gif or .y4m, or - for standard output",
                                  false);
                 o.flight("Frames a second, by which the water moves; default 30 for a video")
                     .depth()
                     .json()
                     .comparison()
                     .labels();
                 o.viewpoint().picture().world();
               }},
    CommandRow{"publish", "Write a static web site that shows this world", Command::kPublish,
               [](Options o) {
                 o.paths().output("FOLDER", "A new or empty folder, or an earlier site").address().json();
                 o.viewpoint().picture().world();
               }},
    CommandRow{"bench", "Fly a fixed path, or yours, without a window and report timings", Command::kBench,
               [](Options o) {
                 o.paths()
                     .flight("Start frames at this rate, as a display would; waiting is not timed")
                     .jumps()
                     .output("OUT.png", "Also write the last frame", false)
                     .depth()
                     .json()
                     .picture()
                     .world();
               }},
};

/// Turns "help render" into "render --help", and catches a mistyped command. A file of that name comes first.
void read_first_word(std::vector<std::string>& words) {
  if (words.empty() || is_present(path_from_text(words[0]))) return;
  if (words[0] == "help" || words[0] == "version") {
    words.push_back("--" + words[0]);
    words.erase(words.begin());
  }
  std::vector<std::string> names{"help", "version"};
  for (const CommandRow& command : kCommands) names.emplace_back(command.name);
  const bool is_plain = words[0].find_first_of("-./\\") == std::string::npos;
  const std::string hint =
      is_plain && std::count(names.begin(), names.end(), words[0]) == 0 ? did_you_mean(words[0], names) : "";
  if (!hint.empty()) throw UsageError(words[0] + ": there is no such command or file" + hint);
}

std::string hint_for_options(const CLI::App& app, std::span<const std::string> words) {
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const std::string& word : words) {
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with('-') && name.size() > 2 && std::count(names.begin(), names.end(), name) == 0) {
      if (std::string hint = did_you_mean(name, names); !hint.empty()) return hint;
    }
  }
  return {};
}

}  // namespace

std::optional<Arguments> parse_arguments(std::span<const std::string> words) {
  std::vector<std::string> rest = with_points_attached(words);
  read_first_word(rest);
  const auto command = std::find_if(kCommands.begin(), kCommands.end(),
                                    [&](const CommandRow& c) { return !rest.empty() && rest[0] == c.name; });
  Arguments arguments;
  CLI::App app("Overland streams, draws and inspects game terrain. Without a command it opens the viewer.", "overland");
  app.allow_windows_style_options(false);  // or "/maps/a.w3x" would be one
  app.get_formatter()->column_width(36);
  if (command != kCommands.end()) {
    rest.erase(rest.begin());
    app.name(std::string("overland ") + command->name)->description(command->summary);
    command->declare({app, arguments});
    arguments.command = command->id;
  } else {
    std::string footer = "Commands:\n";
    for (const CommandRow& c : kCommands) footer += fmt::format("  {:9}{}\n", c.name, c.summary);
    app.footer(footer + "\n" + kExamples);
    app.set_version_flag("--version", "overland " OVERLAND_VERSION);
    Options(app, arguments).paths().comparison().viewpoint().picture().world();
    app.allow_extras(platform::kIsPage);  // sites add parameters of their own to a link
    arguments.command = Command::kViewer;
  }
  try {
    std::reverse(rest.begin(), rest.end());  // CLI11 takes words from the back
    app.parse(rest);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what() + hint_for_options(app, words) + ("; see '" + app.get_name() + " --help'"));
  }
  if (arguments.scene.view.empty() && !arguments.old_version.empty()) arguments.scene.view = kDiffView;
  const bool has_viewpoint = arguments.pose || !arguments.place.empty() || arguments.top;
  arguments.open.opens_what_is_edited =
      !has_viewpoint && (arguments.command == Command::kViewer || arguments.command == Command::kRender ||
                         arguments.command == Command::kPublish);
  if (arguments.scene.view == "list") arguments.command = Command::kListViews;
  return arguments;
}

}  // namespace overland::app
