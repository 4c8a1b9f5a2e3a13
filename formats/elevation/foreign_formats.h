#pragma once

#include <filesystem>
#include <optional>

#include "formats/byte_reader.h"

/// Surveys that Overland does not read, and GDAL does.
namespace overland {

/// The format's name, by a file's first bytes or its extension, or by the files in a folder.
std::optional<std::string_view> foreign_format_of(const std::filesystem::path& path, ByteSpan start);

/// A sentence that ends in the command which makes a GeoTIFF of it.
std::string advise_conversion(const std::string& path, std::string_view options = {});

}  // namespace overland
