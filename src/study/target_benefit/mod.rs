//! Chen, Yao, Yang and Zhu: a target benefit plan against individual accounts.
