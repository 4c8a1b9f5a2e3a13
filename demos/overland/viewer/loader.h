#pragma once

#include "demos/overland/viewer/document.h"

namespace overland::app {

/// Opens worlds without holding up the window.
class Loader {
 public:
  /// Takes the place of any request that has not started yet.
  void request(const Arguments& arguments);
  [[nodiscard]] bool is_busy() const { return waiting_ || opening_.is_busy(); }
  /// What is being opened, for people.
  [[nodiscard]] const std::string& subject() const { return subject_; }

  /// Call it every frame. Gives the document once it is ready, and rethrows what opening it threw.
  std::unique_ptr<Document> poll();

 private:
  struct Opened {
    std::unique_ptr<Source> source;
    Arguments arguments;
    Camera camera;
  };

  std::optional<Arguments> waiting_;
  Background<Opened> opening_;
  std::string subject_;
};

}  // namespace overland::app
