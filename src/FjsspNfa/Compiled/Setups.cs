using System.Runtime.CompilerServices;

namespace FjsspNfa.Compiled;

/// <summary>The families as numbers, and each machine's changeovers between them.</summary>
internal sealed class Setups
{
    /// <summary>The family of an operation that has none.</summary>
    public const int None = -1;

    /// <summary>Stands for all families that no table names, and for a machine that is set up for nothing.</summary>
    private const int Unlisted = 0;

    /// <summary>Up to so many cells in all, the tables are matrices.</summary>
    private const int MostCells = 4_000_000;

    private readonly Dictionary<(int From, int To), int>[] listed;
    private readonly int[]?[] matrices;

    public Setups(Backlog backlog, decimal tick)
    {
        Dictionary<string, int> numbers = [];
        var machines = Array.ConvertAll(backlog.Machines, machine => machine.Machine);
        int Register(string family) =>
            numbers.TryGetValue(family, out int number) ? number : numbers[family] = numbers.Count + 1;
        int? NumberOf(string? family) => family is null ? null : numbers.GetValueOrDefault(family, Unlisted);
        listed = Array.ConvertAll(machines, machine => machine.Setups.ToDictionary(
            setup => (setup.From is { } from ? Register(from) : None, Register(setup.To)), setup =>
                (int)(setup.Duration / tick)));
        FamilyCount = numbers.Count + 1;
        FamilyOf = Array.ConvertAll(backlog.Operations, each => NumberOf(each.Family) ?? None);
        FirstFamily = Array.ConvertAll(backlog.Machines, each => NumberOf(each.Family) ?? Unlisted);
        Longest = Array.ConvertAll(listed, table => table.Values.Append(0).Max());
        IsOn = Array.ConvertAll(Longest, longest => longest > 0);
        Exist = IsOn.Contains(true) && FamilyOf.Any(family => family > Unlisted);
        bool isDense = (long)FamilyCount * FamilyCount * IsOn.Count(isOn => isOn) <= MostCells;
        matrices = [.. IsOn.Select((isOn, machine) => isOn && isDense ? Matrix(machine) : null)];
    }

    public bool Exist { get; }

    public int FamilyCount { get; }

    /// <summary>By operation.</summary>
    public int[] FamilyOf { get; }

    /// <summary>By machine.</summary>
    public int[] FirstFamily { get; }

    /// <summary>By machine.</summary>
    public int[] Longest { get; }

    /// <summary>By machine: whether any changeover takes time.</summary>
    public bool[] IsOn { get; }

    /// <summary>The family that counts for an operation of this duration on this machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FamilyOn(int machine, int operation, int duration) =>
        IsOn[machine] && duration > 0 ? FamilyOf[operation] : None;

    /// <summary>For a family that counts on the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int machine, int from, int to) =>
        matrices[machine] is { } matrix ? matrix[(from * FamilyCount) + to] : LookUp(machine, from, to);

    private int LookUp(int machine, int from, int to) =>
        listed[machine].TryGetValue((from, to), out int duration) ? duration
        : from == to ? 0
        : listed[machine].GetValueOrDefault((None, to));

    private int[] Matrix(int machine) =>
        [.. Enumerable.Range(0, FamilyCount * FamilyCount)
            .Select(cell => LookUp(machine, cell / FamilyCount, cell % FamilyCount))];
}
