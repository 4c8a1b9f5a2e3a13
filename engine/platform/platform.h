#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

/// Every call that differs between operating systems, apart from the windowless OpenGL context.
namespace overland::platform {

/// The cores that this process may use.
int core_count();

/// Makes the calling thread yield to the others whenever they want to run.
void lower_thread_priority();

size_t peak_memory_bytes();
size_t memory_bytes();  ///< resident now
double seconds_since_process_start();
double thread_cpu_seconds();

/// Whether a window could be opened.
bool has_display();

/// Where the viewer keeps its settings. It need not exist.
std::filesystem::path settings_file();
/// The user's folder for pictures if there is one, else the working folder.
std::filesystem::path pictures_folder();
/// Folders whose subfolders may be game installs.
std::vector<std::filesystem::path> game_libraries();

/// Hands the heap's unused pages back to the system. It may take a few milliseconds.
void release_free_memory();

/// Makes a write past the limit on file sizes fail like any other, instead of ending the process.
void survive_file_size_limit();

}  // namespace overland::platform
