namespace Meshgate.Planning.Scheduling;

/// <summary>One of a zone's radio links on one channel, which is an index into the topology's channels.</summary>
internal readonly record struct Sending(int Link, int Channel);

/// <summary>Slots in which the same links of one zone send.</summary>
internal readonly record struct Turn(int Slots, Sending[] Links);
