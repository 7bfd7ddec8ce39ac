using Meshgate.Model;
using static System.FormattableString;
using static Meshgate.Formats.Tests.Reading.Inputs;

namespace Meshgate.Formats.Tests.Reading;

public sealed class PositionTests
{
    // Each second point lies this far from the first by GeographicLib's GeodSolve, on WGS 84.
    [Theory]
    [InlineData(50.371, -4.142, 51.085785501, -3.283103425, 100_000)]
    [InlineData(0.2, 36.8, -0.439484881, 37.435210291, 100_000)]
    [InlineData(78.22, 15.63, 78.342595457, 19.998233226, 100_000)]
    [InlineData(89.7, 10, 89.402981977, -177.509932462, 100_000)]
    [InlineData(-16.8, 179.7, -16.876628711, -179.365087779, 100_000)]
    [InlineData(-77.85, 166.67, -78.687576673, 165.108627313, 100_000)]
    [InlineData(50.371, -4.142, 50.370723269, -4.143188767, 90)]
    [InlineData(-16.8, 179.9997, -16.799999998, -179.999455708, 90)]
    public void Read_Degrees_KeepTheGeodesicDistance(double lat1, double lon1, double lat2, double lon2, double metres)
    {
        var routers = Read(Invariant($"id,lat,lon\na,{lat1},{lon1}\nb,{lat2},{lon2}")).Network.Routers;

        Assert.Equal(metres, routers[0].Position!.Value.DistanceTo(routers[1].Position!.Value), metres * 1e-4);
    }

    [Fact]
    public void Read_StrayAndSharedPositions_BreakNeitherThePlaneNorTheGrid()
    {
        var reading = Read("id,lat,lon\na,50,8\ntwin,50,8\nb,50.0005,8\nnorth,55,8\neast,50,15\nantipode,-50,-172");
        var network = reading.Network;

        // A degree of latitude is 111,229 m long at 50°.
        Assert.Equal(55.61, network.Routers[0].Position!.Value.DistanceTo(network.Routers[2].Position!.Value), 0.01);
        Assert.Contains("north and east", reading.Warning("more than 100 km"));
        Assert.Contains("antipode", reading.Warning("other side of the Earth"));
        Assert.InRange(GatewayOptions.For(network, new PlanRequest { Gateways = 1 }).CandidateSites.Count, 3, 40);
    }

    [Fact]
    public void Read_RoutersFarApart_NamesARangeThatLinksThem()
    {
        const string Sparse = "id,x,y\na,0,0\na2,0,1\nb,415,0\nb2,415,1\nc,830,0";

        Assert.Contains("--range 420 ", Read(Sparse).Warning("no neighbour within the range of 90 m"));
        Assert.Empty(Read(Sparse, options: new() { RangeM = 420 }).Warnings);
        Assert.Empty(Read(Sparse, links: "from,to\na,b").Warnings);
    }

    [Fact]
    public void Read_SmallGroupsFarApart_NamesARangeThatJoinsThem()
    {
        var roofs = Enumerable.Range(0, 10).Select(i => Invariant($"r{i},{50 + (i / 2 * 0.01) + (i % 2 * 0.0003)},8"));

        Assert.Contains("--range 1100 ", Read("id,lat,lon\n" + string.Join('\n', roofs)).Warning("5 islands"));
    }
}
