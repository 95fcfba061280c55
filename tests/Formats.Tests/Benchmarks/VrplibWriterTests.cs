using static Islands.Formats.Tests.Samples;

namespace Islands.Formats.Tests;

public sealed class VrplibWriterTests
{
    [Theory]
    [InlineData("\"count\": 2", "\"maxStops\": 3", "maxStops")]
    [InlineData("\"count\": 2", "\"skills\": [\"crane\"]", "skills")]
    [InlineData("\"demand\": 9", "\"skills\": [\"crane\"]", "skills")]
    public void A_rule_that_the_format_lacks_is_refused_by_name(string passage, string replacement, string name)
    {
        Problem problem = Read(Edited("bakery.json", passage, replacement));

        Assert.Contains(name, Assert.Throws<InputException>(() => VrplibWriter.Write(problem, Stream.Null)).Message);
    }
}
