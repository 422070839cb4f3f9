namespace FjsspNfa.Model;

/// <summary>A span in which something is closed, or is open outside its shifts.</summary>
/// <param name="Name">A machine or a resource. In options it may also be a work centre.</param>
/// <param name="Span">When.</param>
public sealed record NamedSpan(string Name, Period Span);
