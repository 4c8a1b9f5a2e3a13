#pragma once

#include "engine/terrain/geometry.h"
#include "formats/image/image.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

namespace overland::testing {

/// Runs the real viewer on the X display and works it from outside, as a person would: keys and mouse in, the
/// clipboard and the screen out.
class ViewerDriver {
 public:
  /// `home` holds the user's folders; a fresh one if empty. `environment` is shell words such as "A=1".
  explicit ViewerDriver(const std::vector<std::string>& arguments, const std::filesystem::path& home = {},
                        const std::string& environment = {});
  /// Without any settings. The others start with empty ones, and so with the inspector and the map open.
  static ViewerDriver as_newcomer(const std::vector<std::string>& arguments, const std::filesystem::path& home,
                                  const std::string& environment = {});
  /// Any viewer, by a whole Bash command.
  static ViewerDriver started_by(const std::string& command) { return {command, nullptr}; }
  ViewerDriver(const ViewerDriver&) = delete;
  ViewerDriver& operator=(const ViewerDriver&) = delete;
  ~ViewerDriver();

  /// Commands for xdotool, such as "key w".
  static void input(const std::string& commands);
  static void click(int x, int y);
  static void double_click(int x, int y);
  static void drag(glm::ivec2 from, glm::ivec2 to);
  /// Into the field that has the keys, or is about to get them; then Enter.
  static void enter(const std::string& text);
  /// Polls for up to half a minute.
  static bool eventually(const std::function<bool()>& condition);
  static bool has_title(const std::string& part);
  static Image screen();

  /// Presses `keys` until they have put something on the clipboard.
  static std::string copy(const std::string& keys);
  static Pose pose();
  /// The pose once it has stopped changing.
  static Pose resting_pose();

  [[nodiscard]] std::string errors() const;
  /// Whether it has used next to no processor time in the second that this takes.
  [[nodiscard]] bool rests() const;
  /// Returns the exit status.
  int quit();

 private:
  ViewerDriver(const std::string& command, std::nullptr_t /*tag*/) { start(command); }
  void start(const std::string& command);

  TempFolder folder_;
};

}  // namespace overland::testing
