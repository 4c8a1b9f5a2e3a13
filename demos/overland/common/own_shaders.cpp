#include "demos/overland/common/own_shaders.h"

#include "demos/overland/common/console.h"
#include "engine/render/gl/shader_folder.h"

namespace overland::app {

void use_shaders(const Arguments& arguments) {
  if (const std::string warning = use_shaders_from(arguments.shaders).warning; !warning.empty()) print_warning(warning);
}

void check_shaders(const Arguments& arguments) {
  if (!shader_fault().empty()) throw InputError(arguments.shaders.string(), shader_fault());
}

}  // namespace overland::app
