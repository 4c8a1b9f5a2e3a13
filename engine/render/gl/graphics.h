#pragma once

#include "engine/render/context.h"

/// The current OpenGL context as a whole.
namespace overland {

/// With advice on getting a driver that works.
GraphicsError driver_error(const std::string& cause);

/// Throws `GraphicsError` unless OpenGL has been loaded and a context is current.
void require_context();

/// Blocks until everything asked for has been drawn.
void finish_drawing();

/// Has `hear` called, from within the faulty call, for each OpenGL error in the current context. It needs KHR_debug,
/// and makes some drivers slower.
void on_gl_error(void (*hear)(const char* message));

/// If the environment has this variable, an OpenGL error is printed after the mark and ends the process.
constexpr const char* kStrictGlVariable = "OVERLAND_STRICT_GL";
constexpr const char* kGlErrorMark = "OpenGL error";

}  // namespace overland
