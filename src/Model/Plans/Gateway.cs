namespace Meshgate.Model;

public enum GatewayKind
{
    /// <summary>A new node.</summary>
    Site,

    /// <summary>A router with an uplink.</summary>
    Router,
}

/// <summary>A gateway of a plan.</summary>
public sealed record Gateway
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    public required GatewayKind Kind { get; init; }

    /// <summary>Whether the network or the request named it, so that it is not one of the k new ones.</summary>
    public bool Given { get; init; }

    public double? X { get; init; }

    public double? Y { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>Upload plus download through its uplink, a router's own traffic included.</summary>
    public double Mbps { get; init; }
}
