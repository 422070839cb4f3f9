using FjsspNfa.Proofs;

namespace FjsspNfa.Tests.Model;

public sealed class CriterionTests
{
    [Fact]
    public void Count_IsThatOfTheEnum() => Assert.Equal(Criterions.Count, Criterions.All.Count);

    [Fact]
    public void EachCriterion_HasItsOwnPropertyInEachPublicRecord()
    {
        static decimal Mark(Criterion criterion) => 10 + (int)criterion;
        object[] records =
            [Criteria.From(criterion => Mark(criterion)), Weights.From(Mark), Claim.From(criterion => Mark(criterion))];
        foreach (var (record, criterion) in records.SelectMany(_ => Criterions.All, (record, criterion) => (record, criterion)))
        {
            var property = record.GetType().GetProperty(criterion.ToString())!;
            Assert.Equal(Mark(criterion), property.GetValue(record));
            property.SetValue(record, -Mark(criterion));
            Assert.Equal(-Mark(criterion), property.GetValue(record));
        }
    }

    [Fact]
    public void Records_AreCopiedAndComparedByValue()
    {
        var weights = new Weights { Makespan = 1.0m };
        Assert.NotEqual(weights, weights with { MaxWorkload = 2 });
        Assert.Equal(Weights.MakespanOnly, weights);
        Assert.Equal(Weights.MakespanOnly.GetHashCode(), weights.GetHashCode());
    }

    [Fact]
    public void Spellings_FollowFromTheName()
    {
        const Criterion Load = Criterion.MaxWorkload;
        Assert.Equal(
            ["max-workload", "max workload", "Max workload", "maxWorkload", "max_workload"],
            new[] { Load.Keyword(), Load.InWords(), Load.Title(), Load.FieldName(), Load.ColumnName() });
    }

    [Fact]
    public void Schemas_NameEveryCriterion() => Assert.All(["instance", "result"], name =>
    {
        string schema = File.ReadAllText(Given.InRepository($"models/{name}.schema.json"));
        Assert.All(Criterions.All, criterion => Assert.Contains($"\"{criterion.FieldName()}\"", schema));
    });
}
