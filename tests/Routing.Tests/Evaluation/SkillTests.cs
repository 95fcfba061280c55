using static Islands.Routing.Tests.Sample;

namespace Islands.Routing.Tests;

public class SkillTests
{
    private static readonly Vehicle Cooled = Van with { Skills = ["cooled", "lift"] };
    private static readonly Vehicle Crane = Van with { Id = "truck", Capacity = [20], Skills = ["crane"] };

    [Fact]
    public void A_vehicle_needs_every_skill_of_its_customers_and_may_have_more()
    {
        Assert.True(Needing("lift").Drive("a").Feasible);
        Assert.True(Needing().Drive("a").Feasible);
        Assert.Equal(
            ["route 1 (vehicle van): customer a needs the skill \"crane\", which the vehicle lacks"],
            Needing("lift", "crane").Drive("a").Violations);
    }

    [Theory]
    [InlineData("Crane", "it needs the skill \"Crane\", which no vehicle has; the fleet has \"crane\", \"cooled\", \"lift\"")]
    [InlineData("lift crane", "it needs the skills \"lift\", \"crane\", and no one vehicle has them all")]
    public void Skills_that_no_vehicle_has_are_named_in_plans_and_inspections(string skills, string cause)
    {
        var problem = Needing(skills.Split(' '));

        Assert.Equal($"cannot be served: {cause}", problem.Drive().Unserved[0].Reason);
        Assert.Equal([$"customer a cannot be served: {cause}"], Inspection.Of(problem).Obstacles);
    }

    [Fact]
    public void A_type_without_vehicles_offers_no_skill() =>
        Assert.EndsWith("which no vehicle has", Needing("crane").Using(Van, Crane with { Count = 0 }).Drive().Unserved[0].Reason);

    [Fact]
    public void Where_the_skilled_vehicle_is_too_small_the_reason_covers_each_type() => Assert.Equal(
        "cannot be served: with vehicle van, demand 15 exceeds the capacity, 10; "
            + "with vehicle truck, it needs the skill \"lift\", which the vehicle lacks; "
            + "\"divisible\": true or --divisible shares it among several visits",
        Line(At("a", 1, 15) with { Skills = ["lift"] }).Using(Cooled, Crane).Drive().Unserved[0].Reason);

    private static Problem Needing(params string[] skills) => Line(At("a", 1) with { Skills = skills }).Using(Cooled, Crane);
}
