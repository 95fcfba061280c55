using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class MatrixEntryTests
{
    [Fact]
    public void A_huge_entry_is_refused_with_a_pointer_to_null()
    {
        var error = Assert.Throws<InputException>(() => ProblemValidator.Validate(Line(At("a", 1)).Roads(0, long.MaxValue, 1, 0)));

        Assert.Equal("travel.distances[0][1]", error.Place);
        Assert.Contains("write null where there is no road", error.Cause);
    }
}
