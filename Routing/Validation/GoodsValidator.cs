namespace Islands.Routing;

/// <summary>Checks shipments and alternatives, once each customer is known to be sound.</summary>
internal static class GoodsValidator
{
    public static void Validate(Problem problem, Dictionary<string, int> customers)
    {
        Dictionary<string, int> shipmentOf = [];
        for (int index = 0; index < problem.Shipments.Count; index++)
        {
            CheckShipment(problem, index, customers, shipmentOf);
        }

        for (int period = 0; period < problem.Periods.Count && shipmentOf.Count > 0; period++)
        {
            CheckPeriod(problem, period, shipmentOf);
        }

        Dictionary<string, int> listOf = [];
        for (int list = 0; list < problem.Alternatives.Count; list++)
        {
            CheckAlternatives(problem, list, customers, shipmentOf, listOf);
        }
    }

    /// <param name="shipmentOf">The ends of the earlier shipments. This one's are added.</param>
    private static void CheckShipment(Problem problem, int index, Dictionary<string, int> customers, Dictionary<string, int> shipmentOf)
    {
        var (field, shipment) = (new Field("shipments", index), problem.Shipments[index]);
        void CheckEnd(string end, string? id)
        {
            if (id is null || !customers.TryGetValue(id, out int customer))
            {
                throw field.Unknown(end, "customer", id, customers.Keys);
            }

            if (!shipmentOf.TryAdd(id, index))
            {
                throw field.Error(end, shipmentOf[id] == index
                    ? $"\"{id}\" is the pickup too; a shipment goes from one customer to another"
                    : "each end needs a customer of its own, which may share a place; "
                        + $"\"{id}\" is already used by shipments[{shipmentOf[id]}]");
            }

            if (OwnGoods(problem.Customers[customer]) is var (name, advice))
            {
                throw new Field("customers", customer).Error(
                    name, $"\"{id}\" is the {end} of a shipment, so it can have no {name} of its own; {advice}");
            }
        }

        CheckEnd("pickup", shipment.Pickup);
        CheckEnd("delivery", shipment.Delivery);
        CustomerValidator.CheckLoad(problem, field, "load", shipment.Load);
        field.Amount("maxRide", shipment.MaxRide);
        field.Amount("prize", shipment.Prize);
        field.Amount("priority", shipment.Priority);
    }

    /// <summary>The first field that an end of a shipment must not have, with what to do instead.</summary>
    private static (string Name, string Advice)? OwnGoods(Customer end)
    {
        const string UseLoad = "give the shipment a load, or add another customer at the same place";
        return end.Demand.Any(load => load > 0) ? ("demand", UseLoad)
            : end.DemandRange is not null ? ("demandRange", UseLoad)
            : end.DemandSamples is not null ? ("demandSamples", UseLoad)
            : end.Items.Count > 0 ? ("items", "add another customer at the same place")
            : end.Prize is not null ? ("prize", "give the prize to the shipment")
            : null;
    }

    private static void CheckPeriod(Problem problem, int index, Dictionary<string, int> shipmentOf)
    {
        var (field, demands) = (new Field("periods", index), problem.Periods[index].Demands);
        foreach (var (id, demand) in demands)
        {
            if (!shipmentOf.TryGetValue(id, out int number))
            {
                continue;
            }

            Shipment shipment = problem.Shipments[number];
            if (demand.Any(load => load > 0))
            {
                throw field.Error($"demands.{id}", $"\"{id}\" is an end of a shipment, so it can have no demand of its own; write 0");
            }

            if ((id == shipment.Pickup ? shipment.Delivery : shipment.Pickup) is var other && !demands.ContainsKey(other))
            {
                throw field.Error($"demands.{id}", $"period \"{problem.Periods[index].Id}\" names \"{id}\" but not \"{other}\", "
                    + "the other end of its shipment; name both or neither");
            }
        }
    }

    /// <param name="listOf">The members of the earlier lists. This one's are added.</param>
    private static void CheckAlternatives(
        Problem problem, int list, Dictionary<string, int> customers, Dictionary<string, int> shipmentOf, Dictionary<string, int> listOf)
    {
        IReadOnlyList<string> members = problem.Alternatives[list];
        if (members.Count == 0)
        {
            throw new Field("alternatives", list).Error("", "needs at least one customer, since one of each list is served");
        }

        for (int member = 0; member < members.Count; member++)
        {
            var (field, id) = (new Field($"alternatives[{list}]", member), members[member]);
            if (id is null || !customers.TryGetValue(id, out int customer))
            {
                throw field.Unknown("", "customer", id, customers.Keys);
            }

            if (!listOf.TryAdd(id, list))
            {
                throw field.Error("", listOf[id] == list
                    ? $"\"{id}\" is named twice in this list"
                    : $"a customer can be in one list of alternatives only; \"{id}\" is already used by alternatives[{listOf[id]}]");
            }

            if (shipmentOf.ContainsKey(id))
            {
                throw field.Error("", $"\"{id}\" is an end of a shipment, and those cannot be alternatives");
            }

            if (problem.Customers[customer].Prize is not null)
            {
                throw new Field("customers", customer).Error(
                    "prize", $"\"{id}\" is one of a list of alternatives, of which exactly one is served, so it can have no prize");
            }
        }
    }
}
