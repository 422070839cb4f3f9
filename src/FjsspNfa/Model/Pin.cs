namespace FjsspNfa.Model;

/// <summary>Where an operation must run, and perhaps when. Unlike fixed work, it keeps every other rule.</summary>
/// <param name="Machine">One of its eligible machines.</param>
/// <param name="Start">Of its run, after any setup. Null leaves the time open.</param>
public sealed record Pin(string Machine, decimal? Start = null);
