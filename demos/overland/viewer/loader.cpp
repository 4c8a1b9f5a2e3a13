#include "demos/overland/viewer/loader.h"

#include "demos/overland/commands/common.h"
#include "formats/text.h"

namespace overland::app {

void Loader::request(const Arguments& arguments) {
  waiting_ = arguments;
  subject_ = arguments.paths.empty() ? "the built-in world" : to_utf8(arguments.paths.back().string());
}

std::unique_ptr<Document> Loader::poll() {
  if (waiting_ && !opening_.is_busy()) {
    opening_.start([arguments = *std::exchange(waiting_, std::nullopt)](const Progress&) {
      std::unique_ptr<Source> source = open_source(arguments);
      static_cast<void>(source->art());  // made here, so that the window does not have to wait for it
      const Camera camera = starting_camera(*source, arguments);
      return Opened{std::move(source), arguments, camera};
    });
  }
  std::optional<Opened> opened = opening_.take();
  if (!opened || waiting_) return nullptr;
  return std::make_unique<Document>(std::move(opened->source), std::move(opened->arguments), opened->camera);
}

}  // namespace overland::app
