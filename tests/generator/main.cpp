// Writes generated worlds: the samples in assets/, and those that the benchmarks fly over.
#include <cstdio>

#include "formats/output_file.h"
#include "tests/fixtures/tes.h"
#include "tests/fixtures/warcraft.h"

int main(int count, char** words) {
  using namespace overland;
  if (count != 3) {
    std::fputs("usage: overland_generate samples FOLDER\n", stderr);
    return 2;
  }
  const std::filesystem::path folder = words[2];
  write_file(folder / "citadel-lake.w3x", fixtures::mpq_file(fixtures::sample_map(), true));
  write_file(folder / "HillCountry.esm", fixtures::plugin_file(fixtures::hill_country(6)));
  write_file(folder / "RaisedMeadow.esp", fixtures::plugin_file(fixtures::hill_country(6, glm::ivec2(0))));
}
