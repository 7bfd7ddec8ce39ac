namespace Meshgate.Formats.Tests.Writing;

public sealed class PlanWordingTests
{
    [Theory]
    [InlineData(0.42, "With these gateways, no schedule beats its share by more than 5%")]
    [InlineData(1.0, null)]
    [InlineData(null, null)]
    public void Ceiling_IsGivenOnlyBelowTheDemand(double? bound, string? expected) =>
        Assert.Equal(expected, PlanWording.Ceiling(SamplePlans.Village with { Delivered = new(0.4, 10, bound) }));
}
