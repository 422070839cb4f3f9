using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Grasp;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>The GRASP of Rajkumar, Asokan and Vamsikrishna (2010), kept plain as a reference.</summary>
internal sealed class PaperGrasp(SearchSpace space, IIncumbent incumbent, int seed, Bias bias, IReadOnlyList<double> alphas)
    : GraspBase<Descent>(seed)
{
    protected override Descent NewWorker() => new(space);

    protected override Plan? Iterate(Descent worker, Iteration iteration, CancellationToken stop)
    {
        var random = iteration.Random;

        var construction = new PaperConstruction(space, new CandidateList(bias), alphas[random.Next(alphas.Count)], random);
        return construction.Route(stop) is { } routing && construction.Schedule(routing, stop) is { } plan
            ? worker.Improve(plan, stop)
            : null;
    }

    protected override void TakeIn(Plan plan) => incumbent.Offer(plan, Source.Grasp);
}
