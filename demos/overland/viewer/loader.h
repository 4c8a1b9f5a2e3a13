#pragma once

#include "demos/overland/viewer/document.h"

namespace overland::app {

/// Opens worlds without holding up the window.
class Loader {
 public:
  /// Each takes the place of any request that has not finished.
  void open(const Arguments& arguments) { request(arguments, false); }
  /// For the same world, after its files or settings changed. The old version stays until the new one can be drawn.
  void reopen(const Arguments& arguments) { request(arguments, true); }

  [[nodiscard]] bool is_busy() const { return waiting_ || opening_.is_busy() || incoming_; }
  [[nodiscard]] bool is_reopening() const { return is_reopening_; }
  /// What is being opened, for people.
  [[nodiscard]] const std::string& subject() const { return subject_; }
  [[nodiscard]] std::chrono::system_clock::time_point asked_at() const { return asked_at_; }

  /// Call it every frame. Returns whether it replaced `document`, and rethrows what opening threw.
  bool poll(std::unique_ptr<Document>& document);

 private:
  struct Opened {
    std::unique_ptr<Source> source;
    Arguments arguments;
    Camera camera;
  };

  void request(const Arguments& arguments, bool is_reopening);

  std::optional<Arguments> waiting_;
  Background<Opened> opening_;
  std::unique_ptr<Document> incoming_;
  bool is_reopening_ = false;
  std::string subject_;
  std::chrono::system_clock::time_point asked_at_;
};

}  // namespace overland::app
