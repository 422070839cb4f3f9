using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;

namespace FjsspNfa.Tests.Engine.Search.Annealing;

public sealed class DraftTests
{
    /// <summary>
    /// The windows are tiny, so that most edits meet the estimate of the rest, and the threads each other.
    /// </summary>
    [Fact]
    public void Work_OnTwoThreads_GivesCheckedPlansAndGainsOnMost()
    {
        var gains = TinyShops.Larger(30, mostOperations: 90).Concat(TinyShops.LargerPlants(120, mostOperations: 90))
            .Where(each => each.Space.Problem.NodeCount >= 24 && TinyShops.SomePlan(each.Space).Breach == 0).Select(each =>
        {
            var (shop, space) = each;
            var (energy, start) = (new Energy(space.Problem, space.Goal), TinyShops.SomePlan(space));
            var draft = new Draft(space, start, windowSize: 12, energy.StepNear(start.Score), new(6000, TimeSpan.MaxValue));
            Assert.True(draft.TryJoin());

            Threads.Run(2, thread => draft.Work(new Annealer(space, energy), new Rng(thread), () => { }, default));

            var best = new Annealer(space, energy).ToPlan(draft.Best);
            decimal objective = space.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(best).Criteria);
            decimal before = space.Goal.ToObjective(space.Goal.CostOf(start.Score));
            Assert.InRange(objective, 0, before);
            return objective < before ? 1 : 0;
        });

        Assert.InRange(gains.Average(), 0.6, 1);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(501, 250)]
    [InlineData(1000, 37)]
    public void Take_ForEverySeat_NeverOverlaps(int count, int size)
    {
        var (claims, random) = (new Claims(count, size), new Rng(1));
        var taken = new Queue<Range>();

        for (int turn = 0; turn < 2000; turn++)
        {
            taken.Enqueue(claims.Take(random));

            int[] ranks = [.. taken.SelectMany(window => Enumerable.Range(0, count).Take(window))];
            Assert.Distinct(ranks);
            Assert.All(taken, window => Assert.InRange(window.GetOffsetAndLength(count).Length, 1, size));
            if (taken.Count == claims.Seats)
            {
                var free = Enumerable.Range(0, count).Take(claims.Release(taken.Dequeue()));
                Assert.Empty(free.Intersect(taken.SelectMany(window => Enumerable.Range(0, count).Take(window))));
            }
        }
    }
}
