#pragma once

#include "demos/overland/viewer/document/document.h"

namespace overland::app {

/// Opens worlds without holding up the window.
class Loader {
 public:
  /// Each takes the place of any request that has not finished.
  void open(const Arguments& arguments) { request(arguments, Errand::kOpen); }
  /// For the same world, after its files or settings changed. The old version stays until the new one can be drawn.
  void reopen(const Arguments& arguments) { request(arguments, Errand::kReopen); }
  /// The same with more files. If they are of no use, there is nothing wrong with the world that is open.
  void amend(const Arguments& arguments) { request(arguments, Errand::kAmend); }
  /// The same after a change of load order, for which the files need not be read again.
  void rearrange(const Arguments& arguments) { request(arguments, Errand::kRearrange); }
  /// Another part of the same files. The findings are kept, and the one that is shown is flown to if it lies there.
  void open_part(Arguments arguments, const std::string& part);

  void cancel();

  [[nodiscard]] double progress() const { return waiting_ ? 0 : incoming_ ? 1 : opening_.progress(); }
  [[nodiscard]] bool is_cancelled() const { return is_cancelled_; }
  [[nodiscard]] bool is_amending() const { return errand_ == Errand::kAmend; }
  [[nodiscard]] bool is_busy() const { return waiting_ || opening_.is_busy() || incoming_; }
  [[nodiscard]] bool is_reopening() const { return errand_ == Errand::kReopen || is_amending() || is_rearranging(); }
  [[nodiscard]] bool is_rearranging() const { return errand_ == Errand::kRearrange; }
  /// Of the latest request.
  [[nodiscard]] const OpenOptions& options() const { return options_; }
  /// What is being opened, for people.
  [[nodiscard]] const std::string& subject() const { return subject_; }
  [[nodiscard]] std::chrono::system_clock::time_point asked_at() const { return asked_at_; }

  /// Call it every frame. Returns whether it replaced `document`, and rethrows what opening threw.
  /// A first view is made to fit a picture of `size`.
  bool poll(std::unique_ptr<Document>& document, glm::ivec2 size);

 private:
  enum class Errand : uint8_t { kOpen, kReopen, kAmend, kRearrange, kOpenPart };
  struct Opened {
    std::unique_ptr<Source> source;
    Arguments arguments;
    Camera camera;
  };

  void request(const Arguments& arguments, Errand errand);
  void start(const Document* document);

  std::optional<Arguments> waiting_;
  Background<Opened> opening_;
  std::unique_ptr<Document> incoming_;
  Errand errand_ = Errand::kOpen;
  bool must_read_ = true;  ///< the files may no longer be as the document has them
  bool is_cancelled_ = false;
  OpenOptions options_;
  std::string subject_;
  std::chrono::system_clock::time_point asked_at_;
};

}  // namespace overland::app
