#include <algorithm>

#include "engine/tools/inspect/check.h"
#include "formats/progress_scope.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

TEST_CASE("opening reports its progress, and stops when the listener throws") {
  const std::vector paths{sample("HillCountry.esm"), sample("RaisedMeadow.esp")};
  std::vector<double> shares;
  {
    const ProgressScope scope([&](double share) { shares.push_back(share); });
    open_world(paths);
  }
  REQUIRE(shares.size() > 2);
  CHECK((std::is_sorted(shares.begin(), shares.end()) && shares.back() >= 0.5 && shares.back() <= 1));
  const ProgressScope scope([](double) { throw std::range_error("stop"); });
  CHECK_THROWS_AS(open_world(paths), std::range_error);
}

TEST_CASE("a check reports to the scope around it, or to the function that a source is given") {
  const TempFolder temp;
  for (const std::filesystem::path& path :
       {sample("HillCountry.esm"), sample("MillVale.lev"), temp.write("flat.r16", Bytes(18))}) {
    const std::unique_ptr<Source> source = open(path);
    std::array<std::vector<double>, 2> shares;
    Findings findings;
    source->check(findings, [&](double share) { shares[0].push_back(share); });
    const ProgressScope scope([&](double share) { shares[1].push_back(share); });
    check_world(*source);
    CHECK((!shares[0].empty() && shares[0] == shares[1] && std::is_sorted(shares[0].begin(), shares[0].end())));
  }
}

TEST_CASE("a summary that reads a whole world can be stopped") {
  const TempFolder temp;
  const std::vector<std::vector<std::filesystem::path>> worlds{
      {}, {sample("HillCountry.esm")}, {sample("MillVale.lev")}, {temp.write("flat.r16", Bytes(18))}};
  for (const std::vector<std::filesystem::path>& paths : worlds) {
    const std::unique_ptr<Source> source = open_world(paths);
    const ProgressScope scope([](double) { throw std::range_error("stop"); });
    CHECK_THROWS_AS(static_cast<void>(source->summarise()), std::range_error);
  }
}

}  // namespace
}  // namespace overland::testing
