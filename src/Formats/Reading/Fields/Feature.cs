using Meshgate.Model;

namespace Meshgate.Formats.Reading;

/// <summary>Coordinates as a map file has them, which may be missing or impossible.</summary>
internal readonly record struct Vertex(double? Longitude, double? Latitude);

/// <summary>A GeoJSON feature or a KML placemark: properties, with points and lines whose use depends on them.</summary>
internal sealed class Feature(Entry entry)
{
    public Entry Entry => entry;

    public List<Vertex> Points { get; } = [];

    /// <summary>Lines and the rings of polygons. Only a barrier's are enumerated.</summary>
    public List<IEnumerable<Vertex>> Lines { get; } = [];

    public void AddTo(Draft draft)
    {
        var role = Roles.Of(entry) ?? (Points.Count == 0 && LinkFields.HasEnds(entry) ? Role.Link : Role.Router);
        switch (role)
        {
            case Role.Result:
                break;
            case Role.Link:
                LinkFields.Add(draft, entry);
                break;
            case Role.Barrier when Lines.Count == 0:
                throw entry.Place.Error("the barrier has no line. Draw it as a line or a polygon.");
            case Role.Barrier:
                foreach (var line in Lines) draft.AddBarrier(entry.Place, line.Select(OnGlobe));
                break;
            case var _ when Points.Count == 0 && Lines.Count > 0:
                draft.Notes.Count(Fault.UnusedShape, entry.Text(Field.Name) ?? entry.Text(Field.Id) ?? entry.Place.Within);
                break;
            case var _ when Points.Count > 1:
                throw entry.Place.Error($"this feature has {Prose.Count(Points.Count, "point")}. Split it, so that each router or site has one.");
            default:
                NodeFields.Add(draft, entry, role, Points is [var point]
                    ? label => Positions.Exported(point.Latitude, point.Longitude, label, draft.Notes)
                    : null);
                break;
        }
    }

    private static Spot OnGlobe(Vertex vertex) => vertex is { Latitude: >= -90 and <= 90 and var latitude, Longitude: >= -180 and <= 180 and var longitude }
        ? new Spot(new GeoPoint(latitude, longitude), null)
        : default;
}
