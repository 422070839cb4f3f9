using System.Numerics;

namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// A machine's operations by family, and the least time from each family to each. Setups need not obey the triangle
/// inequality, so the way may lead through other families.
/// </summary>
internal sealed class SetupWays
{
    /// <summary>On a machine with more, bounds pass over the setups.</summary>
    private const int MostFamilies = 12;

    /// <summary>By family: its place among those of the machine.</summary>
    private readonly Dictionary<int, int> places;

    private readonly int[,] ways;

    /// <param name="problem">The shop.</param>
    /// <param name="machine">Where.</param>
    /// <param name="work">All that it can run.</param>
    /// <param name="countsWork">Whether a detour also takes the time of the operation that it needs.</param>
    public SetupWays(Problem problem, int machine, IEnumerable<(int Operation, int Alternative)> work, bool countsWork)
    {
        var byFamily = work
            .GroupBy(each => problem.Setups.FamilyOn(machine, each.Operation, problem.DurationOf[each.Alternative]))
            .Where(ofFamily => ofFamily.Key != Setups.None).ToList();
        Families = byFamily.Count <= MostFamilies ? byFamily : [];
        places = Families.Select(family => family.Key).Union([problem.Setups.FirstFamily[machine]])
            .Index().ToDictionary(each => each.Item, each => each.Index);
        ways = new int[places.Count, Families.Count];
        var pairs = places.SelectMany(_ => Families.Index(), (from, to) => (From: from, To: to)).ToList();
        foreach (var (from, to) in pairs)
        {
            ways[from.Value, to.Index] = problem.Setups.Between(machine, from.Key, to.Item.Key);
        }

        foreach (var (through, family) in Families.Index())
        {
            long passing = countsWork ? family.Min(each => problem.DurationOf[each.Alternative]) : 0;
            foreach (var (from, to) in pairs)
            {
                ref int way = ref ways[from.Value, to.Index];
                way = (int)Math.Min(way, ways[from.Value, through] + passing + ways[through, to.Index]);
            }
        }
    }

    public List<IGrouping<int, (int Operation, int Alternative)>> Families { get; }

    /// <summary>From one of its families, or the one that it has at first.</summary>
    public int this[int from, int to] => Between(places[from], places[to]);

    /// <summary><see cref="Setups.None"/> for a family that does not count.</summary>
    public int PlaceOf(int family) => Families.Count == 0 ? Setups.None : places.GetValueOrDefault(family, Setups.None);

    /// <summary>By set of places, as bits: the least that lies between the first of them to run and the last.</summary>
    public int[] Tours()
    {
        int count = Families.Count;
        var (tours, endingAt) = (new int[1 << count], new int[1 << count, count]);
        for (int set = 1; set < tours.Length; set++)
        {
            tours[set] = int.MaxValue;
            for (int ends = set; ends != 0; ends &= ends - 1)
            {
                int last = BitOperations.TrailingZeroCount(ends), others = set ^ (1 << last);
                long least = others == 0 ? 0 : int.MaxValue;
                for (int rest = others; rest != 0; rest &= rest - 1)
                {
                    int before = BitOperations.TrailingZeroCount(rest);
                    least = Math.Min(least, (long)endingAt[others, before] + ways[before, last]);
                }

                endingAt[set, last] = (int)least;
                tours[set] = Math.Min(tours[set], (int)least);
            }
        }

        return tours;
    }

    /// <summary>By places.</summary>
    public int Between(int from, int to) => (from | to) < 0 ? 0 : ways[from, to];
}
