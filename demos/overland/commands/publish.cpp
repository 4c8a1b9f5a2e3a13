#include "demos/overland/commands/commands.h"
#include "demos/overland/common/console.h"
#include "demos/overland/common/publishing.h"
#include "engine/render/headless_context.h"
#include "engine/sources/open_world.h"
#include "formats/text/text.h"

namespace overland::app {

ExitStatus run_publish(const Arguments& arguments) {
  const std::unique_ptr<Source> source = open_world(arguments.paths, arguments.open);
  const HeadlessContext context;
  const Published site = publish_site(source->world(), arguments);
  if (!arguments.open.game_data.empty())
    print_warning("a site never holds the game's art, so it shows stand-ins in place of what --game-data has");
  if (!site.left_out.empty()) print_warning("the site is without " + some_of(site.left_out));
  for (const std::string& warning : site.warnings) print_warning(warning);
  print_result(Record{{"output", arguments.output.string()},
                      {"title", site.title},
                      {"files", Value::List(site.files.begin(), site.files.end())},
                      {"left_out", Value::List(site.left_out.begin(), site.left_out.end())}},
               arguments.json);
  return kDone;
}

}  // namespace overland::app
