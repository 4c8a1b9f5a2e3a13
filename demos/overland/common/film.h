#pragma once

#include <optional>
#include <vector>

#include "demos/overland/common/arguments.h"
#include "demos/overland/common/video_encoder.h"
#include "engine/tools/camera/flight.h"
#include "formats/output_file.h"

namespace overland::app {

inline SceneSettings lit_for(const FlightFrame& shot, SceneSettings settings) {
  settings.hour = shot.hour.value_or(settings.hour);
  return settings;
}

/// Prints its warnings.
std::vector<FlightFrame> read_flight(const std::filesystem::path& path);

/// Draws a flight, one fully loaded frame at a time, into numbered pictures or a video. It needs an OpenGL context.
class Film {
 public:
  static constexpr double kUsualRate = 30;

  /// Throws unless `output` is a name like frames/%04d.png, a video that can be written at that size, or "-".
  static void check_name(const std::filesystem::path& output, glm::ivec2 size);

  /// `source` must outlive it. A video that is not finished leaves no file.
  Film(const Source& source, Arguments arguments, std::vector<FlightFrame> shots);

  void draw_next();
  [[nodiscard]] bool is_done() const { return next_ == shots_.size(); }
  [[nodiscard]] double progress() const { return static_cast<double>(next_) / static_cast<double>(shots_.size()); }
  /// Of pictures that an earlier film left under the same name; empty if there are none.
  [[nodiscard]] std::string warning() const;
  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const std::filesystem::path& output() const { return arguments_.output; }

 private:
  void add_to_video(ByteSpan bytes);
  void write_picture(const Image& picture) const;

  const Source& source_;
  Arguments arguments_;
  std::vector<FlightFrame> shots_;
  Scene scene_;
  std::optional<OutputFile> video_;
  std::optional<VideoEncoder> encoder_;
  size_t next_ = 0;
};

}  // namespace overland::app
