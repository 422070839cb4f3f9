namespace FjsspNfa.Model;

/// <summary>A maintenance task or a service: a stop of a machine, which may need a crew.</summary>
internal interface IUpkeep
{
    string? Name { get; }

    decimal Duration { get; }

    IReadOnlyList<Need> Needs { get; }

    bool Pausable { get; }
}
