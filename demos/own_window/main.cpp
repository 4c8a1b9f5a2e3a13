// Usage: own_window [PATH...]. Turns around above a world, in a window and a loop of the program's own. Escape ends it.
#include <iostream>

#include <GLFW/glfw3.h>

#include "engine/render/context.h"
#include "engine/render/scene.h"
#include "engine/sources/open_world.h"
#include "engine/terrain/queries.h"

namespace {

/// The program's own drawing: a square in the corner, green once all detail is there. It may leave any state behind.
void draw_lamp(bool is_green) {
  glEnable(GL_SCISSOR_TEST);
  glScissor(8, 8, 16, 16);
  glDepthMask(GL_FALSE);
  glClearColor(is_green ? 0 : 1, is_green ? 1 : 0, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

void fly(GLFWwindow* window, const overland::Source& source) {
  constexpr double kDegreesPerSecond = 4;
  const overland::World& world = source.world();
  const glm::dvec2 middle = world.layout.extent().centre();
  const double height = overland::height_at(source, middle).value_or(world.lowest) + 50 * world.layout.spacing;

  overland::load_opengl(glfwGetProcAddress);
  overland::Scene scene(source);  // it must go before the context does
  overland::Camera camera{.pose = world.first_view.value_or(overland::Pose{{middle, height}, 0, -30})};
  const double first_heading = camera.pose.heading;
  while (glfwWindowShouldClose(window) == GLFW_FALSE && glfwGetKey(window, GLFW_KEY_ESCAPE) != GLFW_PRESS) {
    glfwGetFramebufferSize(window, &camera.size.x, &camera.size.y);
    if (camera.size.x == 0 || camera.size.y == 0) {  // minimised
      glfwWaitEvents();
      continue;
    }
    camera.pose.heading = first_heading + kDegreesPerSecond * glfwGetTime();
    scene.draw(camera);
    scene.show(camera.size);
    draw_lamp(scene.is_loaded());
    glfwSwapBuffers(window);
    glfwPollEvents();
  }
}

}  // namespace

int main(int count, char** words) {
  int status = 0;
  try {
    const std::vector<std::filesystem::path> paths(words + 1, words + count);
    const std::unique_ptr<overland::Source> source = overland::open_world(paths);
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    GLFWwindow* window = glfwCreateWindow(640, 360, "A window of one's own", nullptr, nullptr);
    if (window == nullptr) throw std::runtime_error("no window with OpenGL 3.3 can be opened");
    glfwSetInputMode(window, GLFW_STICKY_KEYS, GLFW_TRUE);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    fly(window, *source);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    status = 2;
  }
  glfwTerminate();
  return status;
}
