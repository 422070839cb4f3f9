namespace FjsspNfa.Model;

/// <summary>A machine or a resource, as far as its calendar goes.</summary>
internal interface IKeepsHours
{
    string Id { get; }

    IReadOnlyList<Shift> Shifts { get; }

    IReadOnlyList<Period> Overtime { get; }

    IReadOnlyList<Period> Closed { get; }
}
