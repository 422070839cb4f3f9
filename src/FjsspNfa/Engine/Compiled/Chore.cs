namespace FjsspNfa.Engine.Compiled;

/// <summary>A task or a service, as far as its people go.</summary>
/// <param name="Needs">Null if it has none.</param>
/// <param name="Duration">In ticks.</param>
/// <param name="CanPause">Whether it can while they are away.</param>
internal sealed record Chore(Needs? Needs, int Duration, bool CanPause)
{
    /// <summary>Whether a plan gives it a crew. Otherwise all its needs are void.</summary>
    public bool IsCrewed { get; } =
        Duration > 0 && Needs is not null && Array.Exists(Needs.Demands, demand => demand.First > 0);

    /// <summary>For one that is crewed.</summary>
    public Piece PieceIn(Hours hours) => new(Needs!, hours.Anywhere, Duration, CanPause);

    /// <summary>With everybody's help.</summary>
    public Attendance AttendanceIn(Hours hours) => new(hours, hours.Anywhere, Needs!.Everyone, setup: 0, Duration);
}
