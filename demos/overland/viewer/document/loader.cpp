#include "demos/overland/viewer/document/loader.h"

#include "demos/overland/common/cameras.h"
#include "demos/overland/common/opening.h"
#include "engine/sources/order_edits.h"
#include "formats/files_read.h"
#include "formats/text/text.h"

namespace overland::app {

void Loader::request(const Arguments& arguments, Errand errand) {
  if (errand == Errand::kOpen) {
    opening_.cancel();
    files_read::start_afresh();
  }
  is_cancelled_ = false;
  waiting_ = arguments;
  options_ = arguments.open;
  errand_ = errand;
  must_read_ |= errand == Errand::kOpen || errand == Errand::kReopen || errand == Errand::kAmend;
  if (must_read_) asked_at_ = std::chrono::system_clock::now();
  incoming_.reset();
  subject_ = arguments.paths.empty() ? "the built-in world" : to_utf8(arguments.paths.back().string());
  if (!is_reopening()) return;
  // These are carried over from the old version instead, and may no longer be valid.
  waiting_->place.clear();
  waiting_->scene.view.clear();
  waiting_->scene.hidden_kinds.clear();
}

void Loader::open_part(Arguments arguments, const std::string& part) {
  arguments.pose.reset();
  arguments.place.clear();
  arguments.top = arguments.playable = arguments.compares_with_last_save = false;
  arguments.last_save.reset();
  arguments.open.world = part;
  OrderEdits edits = OrderEdits::in(arguments.open);
  edits.shown.clear();
  edits.store_in(arguments.open);
  request(arguments, Errand::kOpenPart);
}

void Loader::cancel() {
  is_cancelled_ = true;
  waiting_.reset();
  incoming_.reset();
  opening_.cancel();
}

void Loader::start(const Document* document) {
  // The document is only replaced once this work has ended.
  const Source* earlier = document != nullptr && !must_read_ ? document->source.get() : nullptr;
  opening_.start([arguments = *waiting_, earlier] {
    std::unique_ptr<Source> source = earlier != nullptr ? earlier->reopened(arguments.open) : nullptr;
    if (!source) source = open_source(arguments);
    static_cast<void>(source->art());  // made here, so that the window does not have to wait for it
    static_cast<void>(source->gazetteer());
    const Camera camera = starting_camera(*source, arguments);
    return Opened{std::move(source), arguments, camera};
  });
  waiting_.reset();
}

bool Loader::poll(std::unique_ptr<Document>& document, glm::ivec2 size) {
  if (waiting_) waiting_->size = size;
  if (waiting_ && !opening_.is_busy()) start(document.get());
  if (std::optional<Opened> opened = opening_.take(); opened && !waiting_ && !is_cancelled_) {
    incoming_ = std::make_unique<Document>(std::move(opened->source), std::move(opened->arguments), opened->camera);
  }
  if (!incoming_) return false;
  // Held here, so that it is dropped if its files turn out to be unreadable.
  std::unique_ptr<Document> next = std::move(incoming_);
  if (is_reopening() && document) {
    next->take_over_from(*document);
    next->scene.prepare(next->navigator.camera());
    if (!next->scene.is_loaded() && !next->navigator.is_travelling() && !next->playback &&
        !document->navigator.is_coasting()) {
      incoming_ = std::move(next);
      return false;
    }
  }
  if (errand_ == Errand::kOpenPart && document && !must_read_) next->take_findings_from(*document);
  if (is_rearranging() && document && !must_read_) next->keep_findings_of(*document);
  document = std::move(next);
  must_read_ = false;
  return true;
}

}  // namespace overland::app
