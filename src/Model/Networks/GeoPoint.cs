namespace Meshgate.Model;

/// <summary>A place on the WGS 84 ellipsoid, in degrees.</summary>
public readonly record struct GeoPoint(double Latitude, double Longitude);
