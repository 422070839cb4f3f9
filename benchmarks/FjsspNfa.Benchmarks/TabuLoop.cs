using BenchmarkDotNet.Attributes;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Tabu;
using FjsspNfa.Formats;
using FjsspNfa.Solving;

namespace FjsspNfa.Benchmarks;

/// <summary>The time of one tabu move, on instances from the folder that the variable FJSPLIB names.</summary>
[InProcess]
[MemoryDiagnoser]
public class TabuLoop
{
    private const int Moves = 20_000;

    private (TabuSearch Search, Plan Start) prepared;

    /// <summary>The instance's path within FJSPLib.</summary>
    [Params("Brandimarte1993/mk10", "DauzerePeresPaulli1994/18a")]
    public string Instance { get; set; } = "";

    /// <summary>Reads the instance and constructs the plan that every search starts from.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        var instance = InstanceFile.Read(Path.Combine(Environment.GetEnvironmentVariable("FJSPLIB") ?? "", $"{Instance}.txt"));
        var shop = new PreparedShop(instance, options: null, new CpSatEngine(), CancellationToken.None);
        var space = shop.SpaceFor(shop.Goal);
        prepared = (new TabuSearch(space), new GreedyConstruction(space).Build(new Rng(1)));
    }

    /// <summary>Makes the same moves each time.</summary>
    [Benchmark(OperationsPerInvoke = Moves)]
    public void Move()
    {
        prepared.Search.Begin(prepared.Start);
        if (!prepared.Search.Advance(Moves, new Rng(1)))
        {
            throw new InvalidOperationException("The search ended early, so the time of a move would be wrong.");
        }
    }
}
