using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Compiled;

/// <summary>The families as numbers, and each machine's changeovers between them.</summary>
internal sealed class Setups
{
    /// <summary>The family of an operation that has none.</summary>
    public const int None = -1;

    /// <summary>Stands for all families that no table names, and for a machine that is set up for nothing.</summary>
    public const int Unlisted = 0;

    /// <summary>Up to so many cells in all, the tables are matrices.</summary>
    private const int MostCells = 4_000_000;

    /// <summary>By machine: the entries that name both families, by <see cref="KeyOf"/>.</summary>
    private readonly Dictionary<long, int>[] pairs;

    /// <summary>By machine: those from any family.</summary>
    private readonly Dictionary<int, int>[] arrivals;

    private readonly int[]?[] matrices;

    public Setups(Backlog backlog, decimal tick)
    {
        Dictionary<string, int> numbers = [];
        var machines = Array.ConvertAll(backlog.Machines, machine => machine.Machine);
        int Register(string family) =>
            numbers.TryGetValue(family, out int number) ? number : numbers[family] = numbers.Count + 1;
        int? NumberOf(string? family) => family is null ? null : numbers.GetValueOrDefault(family, Unlisted);
        var listed = Array.ConvertAll(machines, machine => machine.Setups.Select(setup => (
            From: setup.From is { } from ? Register(from) : None, To: Register(setup.To),
            Ticks: (int)(setup.Duration / tick))).ToList());
        FamilyCount = numbers.Count + 1;
        pairs = Array.ConvertAll(listed, table => table.Where(entry => entry.From != None)
            .ToDictionary(entry => KeyOf(entry.From, entry.To), entry => entry.Ticks));
        arrivals = Array.ConvertAll(listed, table => table.Where(entry => entry.From == None)
            .ToDictionary(entry => entry.To, entry => entry.Ticks));
        FamilyOf = Array.ConvertAll(backlog.Operations, each => NumberOf(each.Family) ?? None);
        FirstFamily = Array.ConvertAll(backlog.Machines, each => NumberOf(each.Family) ?? Unlisted);
        Longest = Array.ConvertAll(listed, table => table.Select(entry => entry.Ticks).Append(0).Max());
        IsOn = Array.ConvertAll(Longest, longest => longest > 0);
        Exist = IsOn.Contains(true) && FamilyOf.Any(family => family > Unlisted);
        bool isDense = (long)FamilyCount * FamilyCount * IsOn.Count(isOn => isOn) <= MostCells;
        int[]? zeros = isDense && Exist ? new int[FamilyCount * (FamilyCount + 1)] : null;
        matrices = [.. IsOn.Select((isOn, machine) => isOn && isDense ? Matrix(machine) : zeros)];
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

    /// <summary>To a family that counts on the machine, or to none, which takes no time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int machine, int from, int to) =>
        matrices[machine] is { } matrix ? matrix[((to - None) * FamilyCount) + from] : LookUp(machine, from, to);

    private long KeyOf(int from, int to) => ((long)from * FamilyCount) + to;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LookUp(int machine, int from, int to) =>
        to == None ? 0
        : pairs[machine].Count > 0 && pairs[machine].TryGetValue(KeyOf(from, to), out int duration) ? duration
        : from != to && arrivals[machine].TryGetValue(to, out duration) ? duration
        : 0;

    private int[] Matrix(int machine) =>
        [.. Enumerable.Range(0, (FamilyCount + 1) * FamilyCount)
            .Select(cell => LookUp(machine, cell % FamilyCount, (cell / FamilyCount) + None))];
}
