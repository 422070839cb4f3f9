namespace FjsspNfa.Model;

/// <summary>A size beyond which input is refused, so that memory stays bounded and no sum overflows.</summary>
internal sealed record Limit(long Most, string Unit)
{
    public string Complaint => $"this is over the limit of {Numbers.Grouped(Most)} {Unit}.";

    public void Enforce(long count, string place)
    {
        if (count > Most)
        {
            throw new InputException(place, Complaint);
        }
    }
}

internal static class Limits
{
    public static readonly Limit FileBytes = new(256L << 20, "bytes (256 MB) a file");
    public static readonly Limit Operations = new(200_000, "operations");
    public static readonly Limit Machines = new(2_000, "machines");
    public static readonly Limit Alternatives = new(5_000_000, "alternatives");
    public static readonly Limit TasksPerMachine = new(1_000, "maintenance tasks a machine");
    public static readonly Limit Occurrences = new(20_000, "occurrences of recurring tasks in a plan");
    public static readonly Limit Done = new(1_000_000_000, "occurrences that are done");
    public static readonly Limit ServicesPerMachine = new(8, "services a machine");
    public static readonly Limit Resources = new(2_000, "resources");
    public static readonly Limit Capacity = new(1_000_000, "for a capacity");
    public static readonly Limit Needs = new(8, "needs of one machine, operation, task or service");
    public static readonly Limit Candidates = new(5_000_000, "entries of \"oneOf\" and durations by person");
    public static readonly Limit Parts = new(1_000_000, "entries of \"after\"");
    public static readonly Limit Setups = new(2_000_000, "setup entries");
    public static readonly Limit Spans = new(500_000, "calendar spans (closed and overtime)");
    public static readonly Limit ShiftsPerMachine = new(100, "shifts a machine or a resource");
    public static readonly Limit Weeks = new(26_000, "weeks (about 500 years) for which shifts are followed");

    public static readonly Limit Stretches =
        new(2_000_000, "shifts in all, of machines with different hours, until the last release or window");

    public static readonly Limit Cells = new(40_000_000, "cells a table");
    public static readonly Limit Horizon = new(1L << 30, "ticks (2^30) for the horizon");

    /// <summary>CP-SAT reports bounds as doubles, which hold whole numbers exactly up to here.</summary>
    public static readonly Limit Objective = new(1L << 53, "steps (2^53) for the objective");

    public static readonly Limit JobSum =
        new(1L << 53, "steps (2^53) for a sum over the jobs, beyond which it is not exact");
    public static readonly Limit Time = new(1_000_000_000_000, "for a time");
    public static readonly Limit Weight = new(1_000_000_000, "for a weight");
}
