#include "demos/overland/viewer/loader.h"

#include "demos/overland/commands/common.h"
#include "formats/text.h"

namespace overland::app {

void Loader::request(const Arguments& arguments, bool is_reopening) {
  waiting_ = arguments;
  asked_at_ = std::chrono::system_clock::now();
  is_reopening_ = is_reopening;
  incoming_.reset();
  subject_ = arguments.paths.empty() ? "the built-in world" : to_utf8(arguments.paths.back().string());
  if (!is_reopening) return;
  // These are carried over from the old version instead, and may no longer be valid.
  waiting_->place.clear();
  waiting_->scene.view.clear();
  waiting_->scene.hidden_kinds.clear();
}

bool Loader::poll(std::unique_ptr<Document>& document) {
  if (waiting_ && !opening_.is_busy()) {
    opening_.start([arguments = *waiting_](const Progress&) {
      std::unique_ptr<Source> source = open_source(arguments);
      static_cast<void>(source->art());  // made here, so that the window does not have to wait for it
      const Camera camera = starting_camera(*source, arguments);
      return Opened{std::move(source), arguments, camera};
    });
    waiting_.reset();
  }
  if (std::optional<Opened> opened = opening_.take(); opened && !waiting_) {
    incoming_ = std::make_unique<Document>(std::move(opened->source), std::move(opened->arguments), opened->camera);
  }
  if (!incoming_) return false;
  // Held here, so that it is dropped if its files turn out to be unreadable.
  std::unique_ptr<Document> next = std::move(incoming_);
  if (is_reopening_ && document) {
    next->take_over_from(*document);
    next->scene.prepare(next->navigator.camera());
    if (!next->scene.is_loaded() && !next->navigator.is_travelling()) {
      incoming_ = std::move(next);
      return false;
    }
  }
  document = std::move(next);
  return true;
}

}  // namespace overland::app
