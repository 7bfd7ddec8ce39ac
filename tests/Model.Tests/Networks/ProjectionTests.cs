namespace Meshgate.Model.Tests.Networks;

public sealed class ProjectionTests
{
    [Fact]
    public void ToGlobe_UndoesToPlane_AnywhereOnEarth()
    {
        var random = new SeededRandom(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var projection = new Projection(new GeoPoint(Within(90), Within(180)));
            var point = new Point(Within(300_000), Within(300_000));

            Assert.Equal(0, projection.ToPlane(projection.ToGlobe(point)).DistanceTo(point), 0.001);
        }

        double Within(double size) => size * ((2 * random.NextDouble()) - 1);
    }

    /// <summary>On the equator a degree is 111,319.5 m eastward and 110,574.3 m northward.</summary>
    [Fact]
    public void ToPlane_RunsEastAndNorth()
    {
        var point = new Projection(new GeoPoint(0, 179.9995)).ToPlane(new GeoPoint(0.001, -179.9995));

        Assert.Equal(111.3195, point.X, 0.001);
        Assert.Equal(110.5743, point.Y, 0.001);
    }
}
